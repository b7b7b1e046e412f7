"""One cell as a number, a date, a unit or a choice."""
