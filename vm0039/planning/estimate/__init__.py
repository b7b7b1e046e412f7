"""`vm0039 estimate`: a design to records, and those through the same rules as `calc`."""
