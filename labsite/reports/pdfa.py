"""Keeping a PDF within PDF/A-2b, also when others are attached behind it."""

import io
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass

import pikepdf


@dataclass(frozen=True)
class Annex:
    """A PDF to attach, with its bookmark and the bookmark that this goes under."""

    content: bytes
    title: str
    under: str


def finished(content: bytes, annexes: Iterable[Annex] = ()) -> bytes:
    with ExitStack() as opened:
        whole = opened.enter_context(pikepdf.open(io.BytesIO(content)))
        headings: dict[str, pikepdf.OutlineItem] = {}
        for annex in annexes:
            first_page = len(whole.pages)
            whole.pages.extend(opened.enter_context(pikepdf.open(io.BytesIO(annex.content))).pages)
            heading = headings.setdefault(annex.under, pikepdf.OutlineItem(annex.under, first_page))
            heading.children.append(pikepdf.OutlineItem(annex.title, first_page))
        if headings:
            whole.Root.PageMode = pikepdf.Name.UseOutlines
            with whole.open_outline() as outline:
                outline.root.extend(headings.values())
        _tidy(whole)
        file = io.BytesIO()
        whole.save(file)
    return file.getvalue()


def _tidy(pdf: pikepdf.Pdf) -> None:
    """WeasyPrint asks for images to be smoothed, and lists resources that are empty. Neither passes."""
    for each in pdf.objects:
        if isinstance(each, pikepdf.Dictionary | pikepdf.Stream):
            if "/Interpolate" in each:
                del each["/Interpolate"]
            resources = each.get("/Resources", each)
            for kind in ("/Pattern", "/Shading"):
                if kind in resources and not resources[kind].keys():
                    del resources[kind]
