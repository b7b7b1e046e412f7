"""Earlier imports: their originals and rows, and what importing again does to them."""
