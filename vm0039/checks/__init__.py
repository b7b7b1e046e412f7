"""Applicability, completeness and QA/QC: small named rules that yield findings."""
