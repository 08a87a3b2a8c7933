class StartError(Exception):
    """A command cannot go on. The message is one line for the person at the terminal."""


class BackupError(StartError):
    """A backup could not be made, read or restored."""


def last_line(output: object) -> str:
    """The line of PostgreSQL's output that names the cause."""
    lines = str(output).strip().splitlines() or ["no cause was given"]
    marked = [line for line in lines if any(map(line.__contains__, _MARKS))]
    return (marked or lines)[-1].strip()


_MARKS = ("PANIC", "FATAL", "ERROR", "error:")
