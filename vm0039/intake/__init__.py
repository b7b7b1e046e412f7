"""Bytes to validated records, each keeping its file, sheet and row."""
