"""The workbook of open questions that each contractor gets. `importing/asked.py` reads it back."""
