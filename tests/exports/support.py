import io
import re

from openpyxl import load_workbook
from python_ags4 import AGS4


def checker_errors(content):
    found = AGS4.check_file(io.StringIO(content.decode(), newline=""))
    return {rule: each for rule, each in found.items() if "AGS Format" in rule or "Error" in rule}


def ags_rows(content, kind="DATA"):
    """Each group's rows, as dictionaries."""
    tables, _ = AGS4.AGS4_to_dict(io.BytesIO(content))
    return {
        group: [
            dict(zip(columns, line, strict=True))
            for line in zip(*columns.values(), strict=True)
            if line[0] == kind
        ]
        for group, columns in tables.items()
    }


def unescaped(field):
    units = re.sub(r"\\u([0-9a-fA-F]{4})", lambda found: chr(int(found[1], 16)), field)
    return units.encode("utf-16", "surrogatepass").decode("utf-16")


def book(file):
    return load_workbook(io.BytesIO(file.content))


def texts(tab):
    return [cell.value for row in tab.iter_rows() for cell in row if isinstance(cell.value, str)]


def beside(tab, label):
    """The filled cells to the right of the first one that holds `label`."""
    row = next(row for row in tab.iter_rows() if label in [cell.value for cell in row])
    filled = [cell for cell in row if cell.value is not None]
    return filled[[cell.value for cell in filled].index(label) + 1 :]
