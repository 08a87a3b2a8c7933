"""What kind of file this is, whether it is within the limits, and how its text is encoded."""

import codecs
import io
import re

from labsite.web.refusals import RefusalError

Row = tuple[int, list[str]]  # its number as a spreadsheet or an editor shows it, and its cells

MOST_MB = 100
MOST_BYTES = MOST_MB * 2**20
MOST_ROWS = 2_000_000

ZIP, OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
LEGACY_ENCODING = "cp1252"
_NO_TABLES = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"Rar!": "a compressed archive",
    b"7z\xbc\xaf": "a compressed archive",
    b"{\\rtf": "a word processor's document",
}
_MARKS = {  # UTF-32's little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CHUNK = 2**20
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta)", re.I)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
SAVE_AS = "Save the table as CSV or as an Excel workbook (.xlsx)."


class FileError(RefusalError):
    """The file cannot be imported, and the message says why."""

    def __init__(self, message: str) -> None:
        super().__init__(message, field="file")


def cut_off(where: str) -> FileError:
    return FileError(f"The file is cut off: {where}. Copy or save it again.")


def require_size(size: int, when: str = "") -> None:
    if size > MOST_BYTES:
        raise FileError(
            f"The file is {-(-size // 2**20):,} MB{when}, and the limit is {MOST_MB} MB. "
            "Split it, or leave out the columns that are not needed."
        )


def require_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise FileError(f"The file has {count:,} rows, and the limit is {MOST_ROWS:,}. Split it.")


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_OFFICE))


class Text:
    """A text file, decoded as it is read. Anything that is not text is refused by name."""

    def __init__(self, content: bytes) -> None:
        require_size(len(content))
        for mark, kind in _NO_TABLES.items():
            if content.startswith(mark):
                raise FileError(f"The file is {kind}, not a table. {SAVE_AS}")
        self._content = content
        self.encoding = _encoding(content)
        self.start = self.open().read(2**16).lstrip("\ufeff")
        if not self.start.strip():
            raise FileError("The file is empty.")
        if control := _CONTROL.search(self.start):
            line = self.start.count("\n", 0, control.start()) + 1
            raise FileError(
                f"The file is damaged, or is not text: line {line:,} has a control character. {SAVE_AS}"
            )
        if _MARKUP.match(self.start):
            raise FileError(f"The file is a web page or XML, whatever its name says. {SAVE_AS}")
        self.line_count = max(content.count(b"\n"), content.count(b"\r"), 1)
        require_rows(self.line_count - 1)

    def open(self) -> io.TextIOWrapper:
        """Its lines, each ending in a plain line feed."""
        return io.TextIOWrapper(io.BytesIO(self._content), self.encoding)

    @property
    def ends_its_last_line(self) -> bool:
        return self._content[-8:].rstrip(b"\x00\x1a").endswith((b"\n", b"\r"))

    @property
    def notes(self) -> list[str]:
        if self.encoding != LEGACY_ENCODING:
            return []
        return ["The file is not Unicode, so it was read as Windows-1252. Check accented letters."]


def _encoding(content: bytes) -> str:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(content[:2000]) or "utf-8"
    decoder = codecs.getincrementaldecoder(encoding)()
    lines = 1
    try:
        for start in range(0, len(content), _CHUNK):
            lines += decoder.decode(content[start : start + _CHUNK]).count("\n")
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and not _UTF8_LETTER.search(content):
            return _legacy(content)
        line = lines + error.object[: error.start].count(b"\n")
        raise FileError(
            f"Line {line:,} is damaged, or is in another encoding than the rest of the file. "
            "Save the file again as UTF-8."
        ) from error
    if not decoder.getstate()[0]:
        return encoding
    if encoding == "utf-8" and not _UTF8_LETTER.search(content):
        return _legacy(content)
    raise cut_off("it ends in the middle of a character")


def _unmarked_utf16(start: bytes) -> str | None:
    """In UTF-16, every other byte of digits and Latin letters is zero."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < len(start) / 5 or min(even, odd) * 10 >= max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _legacy(content: bytes) -> str:
    if re.search(rb"[\x81\x8d\x8f\x90\x9d]", content):  # the bytes that Windows-1252 leaves unused
        raise FileError(f"The file is not text in UTF-8, UTF-16 or Windows-1252. {SAVE_AS}")
    return LEGACY_ENCODING
