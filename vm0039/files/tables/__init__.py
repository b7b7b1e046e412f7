"""Finds the table in a sheet."""
