"""HTML to PDF, with WeasyPrint or with a browser."""
