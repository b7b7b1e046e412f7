"""The contractors' files, one by one: what came of each, what its columns and words are, and where its rows went."""
