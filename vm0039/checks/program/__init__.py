"""The VCS Program's own rules."""
