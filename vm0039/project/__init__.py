"""A project's folder or workbook: reading it into validated tables, and saving into it."""
