"""Measures and comparisons that several checks use. No check is registered here."""
