"""One reader for each file format. `files.opening` picks among them."""
