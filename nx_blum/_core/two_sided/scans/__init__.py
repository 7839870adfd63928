"""Reading a dense matrix where it lies, a row at a time, with vector instructions."""
