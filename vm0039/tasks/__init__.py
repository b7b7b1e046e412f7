"""What a user can ask for. The commands, the page and `api` reach the rest of the program only through here.

Nothing here prints, or knows of Typer or Flask. There is a module for each kind of task, so that a command loads only
the libraries that it needs.
"""


class WrongRequest(ValueError):
    """The task was asked for in a way that cannot work, whatever the records say. The message says what to change."""
