"""Gathers facts, records and answers into jobs, and jobs into the project's tables. Start with gathering.py."""
