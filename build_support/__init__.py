"""What ``setup.py`` adds to Cython, so that the source says each thing once."""
