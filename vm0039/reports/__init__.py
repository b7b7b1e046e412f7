"""Formats results as documents, workbooks and maps. Nothing here computes an emission."""
