"""Whether every source, certificate and statement is there."""
