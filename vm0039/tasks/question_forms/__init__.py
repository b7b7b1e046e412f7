"""The boxes in which a project's questions and warnings are answered, and what becomes of what is typed there."""
