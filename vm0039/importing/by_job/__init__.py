"""Reads a file as facts and records about jobs, by a mapping of `kind: jobs`. Start with reading.py."""
