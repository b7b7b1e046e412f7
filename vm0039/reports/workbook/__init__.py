"""calculations.xlsx: the whole calculation again, as live formulas that store the engine's values."""
