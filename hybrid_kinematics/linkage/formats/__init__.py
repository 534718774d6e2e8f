"""Model files, read into one neutral `Model` and written from it."""
