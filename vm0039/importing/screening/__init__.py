"""Voids, repeats, running totals and records that the project has already. Start at `step.py`."""
