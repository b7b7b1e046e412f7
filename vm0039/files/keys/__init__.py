"""Trees of keys, in YAML or on a sheet: reading them, and changing a value without touching the rest."""
