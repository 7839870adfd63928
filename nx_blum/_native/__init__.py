"""What lets Python source compile to C++, and loads the result. See `prelude`."""
