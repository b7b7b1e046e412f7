"""Takes in files and folders by job. `steps.import_by_job` tells the whole path."""
