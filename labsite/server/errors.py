class StartError(Exception):
    """The lab cannot start. The message is one line for the person at the terminal."""
