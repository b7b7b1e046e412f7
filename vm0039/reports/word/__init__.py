"""Fills in Verra's Word forms, refreshes our parts of them, and reads those parts back."""
