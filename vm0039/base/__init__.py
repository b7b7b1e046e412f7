"""What every package uses: formatting, file names, safe writing, progress and the version."""
