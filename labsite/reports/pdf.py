"""HTML to PDF/A, in the product's own fonts, with no reach beyond its own files."""

import atexit
import threading
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

import segno
from django.template.loader import render_to_string

VARIANT = "pdf/a-2b"
STYLESHEET = Path(__file__).with_name("print.css")
#: Fira Sans has the Greek and the subscripts; Mukta has Devanagari. Other scripts use system fonts.
FONTS = {
    ("Soilsheet Sans", 400): ("fontpkg_fira_sans", "FiraSans-Regular.ttf"),
    ("Soilsheet Sans", 600): ("fontpkg_fira_sans", "FiraSans-SemiBold.ttf"),
    ("Soilsheet Devanagari", 400): ("fontpkg_mukta", "Mukta-Regular.ttf"),
    ("Soilsheet Devanagari", 600): ("fontpkg_mukta", "Mukta-SemiBold.ttf"),
}

_one_at_a_time = threading.Lock()  # Pango's font map is not safe to share between threads


def render_pdf(template: str, context: dict[str, Any], *, may_tighten: bool = False) -> bytes:
    """With `may_tighten`, two pages give way to one, if the context's `tight` makes it fit."""
    with _one_at_a_time:
        document = _laid_out(template, context)
        if may_tighten and len(document.pages) == 2:
            tight = _laid_out(template, context | {"tight": True})
            document = tight if len(tight.pages) == 1 else document
        pdf: bytes = document.write_pdf(pdf_variant=VARIANT)
    return pdf


def qr_code(url: str) -> str:
    """A QR code, as the address of an image."""
    return segno.make_qr(url, error="m").svg_data_uri(border=0)


def _laid_out(template: str, context: dict[str, Any]) -> Any:
    from weasyprint import HTML, URLFetcher  # slow to import, and only some processes need it

    stylesheet, fonts = _style()
    fetcher = URLFetcher(allowed_protocols={"data"})
    page = HTML(string=render_to_string(template, context), url_fetcher=fetcher)
    page._ua_stylesheets = lambda *_: [_elements()]  # were this hook to go, only time would be lost
    return page.render(fonts, stylesheets=[stylesheet], pdf_variant=VARIANT)


@cache
def _elements() -> Any:
    from weasyprint import CSS

    return CSS(string=STYLESHEET.with_name("elements.css").read_text(encoding="utf-8"))


@cache
def _style() -> tuple[Any, Any]:
    from weasyprint import CSS, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    faces = "".join(
        f"@font-face {{ font-family: '{family}'; font-weight: {weight}; "
        f"src: url('{Path(str(resources.files(package)), 'files', file).as_uri()}') }}"
        for (family, weight), (package, file) in FONTS.items()
    )
    fonts = FontConfiguration()
    atexit.register(_style.cache_clear)  # lets it remove its temporary folder while it still can
    fetcher = URLFetcher(allowed_protocols={"file"}, fail_on_errors=True)
    css = faces + STYLESHEET.read_text(encoding="utf-8")
    return CSS(string=css, font_config=fonts, url_fetcher=fetcher), fonts
