"""How machines are recognized and charged."""
