__version__ = "0.1.0"

# The version of the project format and of the JSON result.
FORMAT = 1
