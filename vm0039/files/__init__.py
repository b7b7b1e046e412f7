"""Bytes to grids, values and trees of keys. Each keeps its file, sheet and row."""
