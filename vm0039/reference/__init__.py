"""Loads reference_data into typed, frozen objects."""
