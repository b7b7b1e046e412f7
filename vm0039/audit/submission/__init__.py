"""Packing a submission, and verifying one."""
