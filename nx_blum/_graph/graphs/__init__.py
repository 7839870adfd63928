"""The reader of NetworkX graphs."""
