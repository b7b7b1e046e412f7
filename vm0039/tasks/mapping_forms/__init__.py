"""A received file's dry run, and the questions that settle its mapping."""
