"""Drawing a sample of records, and evaluating it."""
