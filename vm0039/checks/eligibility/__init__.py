"""Whether the work can be credited, and in this period."""
