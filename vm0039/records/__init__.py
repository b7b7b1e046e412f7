"""What a user states, and findings about it. Imports nothing else of ours."""
