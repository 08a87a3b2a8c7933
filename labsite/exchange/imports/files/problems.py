from dataclasses import dataclass

from .text import FileError

MOST_PROBLEMS = 50
NO_VALUE = "It has no value, but this row needs one"


@dataclass(frozen=True)
class Problem:
    message: str
    row: int | None = None
    column: str = ""
    tab: str = ""  # only where several are read

    def __str__(self) -> str:
        tab = self.tab and f"tab “{self.tab}”"
        row = f"row {self.row:,}" if self.row else ""
        place = ", ".join(filter(None, [tab, row, self.column and f"column {self.column}"]))
        return f"{place[0].upper()}{place[1:]}: {self.message}" if place else self.message


class ProblemsError(FileError):
    """The file has faults that its owner can mend. The message gives the first few."""

    def __init__(self, problems: list[Problem]) -> None:
        more = " There are more problems after these." if problems[3:] else ""
        super().__init__(" ".join(map(str, problems[:3])) + more)
        self.problems = problems


class Problems:
    """Gathers a file's faults, so that they can be mended in one go."""

    def __init__(self) -> None:
        self._found: list[Problem] = []
        self.tab = ""

    def add(self, message: object, row: int | None = None, column: str = "") -> None:
        problem = Problem(f"{str(message).removesuffix('.')}.", row, column, self.tab)
        if problem not in self._found:  # a column that several parts share is read for each
            self._found.append(problem)
        if len(self._found) >= MOST_PROBLEMS:
            self.stop_if_any()

    def stop_if_any(self) -> None:
        if self._found:
            raise ProblemsError(self._found)
