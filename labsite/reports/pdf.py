"""HTML to PDF/A, in the product's own fonts, with no reach beyond its own files."""

import logging
import re
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import segno
from django.template.loader import render_to_string

from labsite.figures import fonts
from labsite.web.refusals import RefusalError

from .pdfa import finished

VARIANT = "pdf/a-2b"
STYLESHEET = Path(__file__).with_name("print.css")

_missing: ContextVar[set[str]] = ContextVar("characters that this thread's PDF lacks")


def render_pdf(
    template: str, context: dict[str, Any], *, may_tighten: bool = False, to_issue: bool = False
) -> bytes:
    """With `may_tighten`, two pages give way to one, if the context's `tight` makes it fit.

    A report `to_issue` is permanent, so it is refused if it has a character that no font can print.
    """
    style = _style()
    document = _laid_out(template, context, *style)
    if may_tighten and len(document.pages) == 2:
        tight = _laid_out(template, context | {"tight": True}, *style)
        document = tight if len(tight.pages) == 1 else document
    missing: set[str] = set()
    _missing.set(missing)
    pdf: bytes = document.write_pdf(pdf_variant=VARIANT)
    if missing and to_issue:
        named = ", ".join(f"“{each}” (U+{ord(each):04X})" for each in sorted(missing)[:5])
        raise RefusalError(
            f"The report is not issued, because no font on the server can print {named}. "
            "Write that text another way, or have an admin install a font for it."
        )
    return finished(pdf)


def qr_code(url: str) -> str:
    """A QR code, as the address of an image."""
    return segno.make_qr(url, error="m").svg_data_uri(border=0)


def _laid_out(template: str, context: dict[str, Any], stylesheet: Any, typefaces: Any) -> Any:
    from weasyprint import HTML, URLFetcher  # slow to import, and only some processes need it

    fetcher = URLFetcher(allowed_protocols={"data"})
    page = HTML(string=render_to_string(template, context), url_fetcher=fetcher)
    return page.render(typefaces, stylesheets=[stylesheet], pdf_variant=VARIANT)


def _style() -> tuple[Any, Any]:
    """Afresh for each PDF. Threads cannot share the fonts, and their temporary copies do not last."""
    from weasyprint import CSS, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    faces = "".join(
        f"@font-face {{ font-family: '{family}'; font-weight: {weight}; "
        f"src: url('{file.as_uri()}') }}"
        for (family, weight), file in fonts.files().items()
    )
    typefaces = FontConfiguration()
    fetcher = URLFetcher(allowed_protocols={"file"}, fail_on_errors=True)
    css = faces + STYLESHEET.read_text(encoding="utf-8")
    return CSS(string=css, font_config=typefaces, url_fetcher=fetcher), typefaces


def _note_missing_glyph(record: logging.LogRecord) -> bool:
    """WeasyPrint tells of a character that it cannot print only in its log."""
    if found := re.match(r"\.notdef .*\(U\+(\w+)\)", record.getMessage(), re.DOTALL):
        _missing.get(set()).add(chr(int(found[1], 16)))
    return not found


logging.getLogger("weasyprint").addFilter(_note_missing_glyph)
