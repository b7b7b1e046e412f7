"""Estimates and life-cycle comparisons. Nothing that credits imports this."""
