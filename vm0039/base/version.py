__version__ = "0.2.0"

# The version of the project format and of the JSON result.
FORMAT = 1
