"""A first guess at a file's mapping."""
