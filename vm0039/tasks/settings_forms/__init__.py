"""What can be typed into a project's settings, and saving it."""
