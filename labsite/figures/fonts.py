"""The product's own fonts, for figures and reports."""

import io
from base64 import b64encode
from functools import cache
from importlib import resources
from pathlib import Path

FAMILIES = ("Fira Sans", "Mukta", "DejaVu Sans")
_IN_LABELS = "".join(map(chr, range(32, 127))) + "°±²³µ·×–−′√≤≥⁻⁰¹⁴⁵⁶⁷⁸⁹…Δαγεμρστφ"


def files() -> dict[tuple[str, int], Path]:
    """By family and weight. Mukta is for Devanagari, and DejaVu for the few signs that Fira lacks.

    Other scripts use the system's fonts.
    """
    from matplotlib import get_data_path

    fira, mukta = (
        Path(str(resources.files(package)), "files")
        for package in ("fontpkg_fira_sans", "fontpkg_mukta")
    )
    return {
        ("Fira Sans", 400): fira / "FiraSans-Regular.ttf",
        ("Fira Sans", 600): fira / "FiraSans-SemiBold.ttf",
        ("Mukta", 400): mukta / "Mukta-Regular.ttf",
        ("Mukta", 600): mukta / "Mukta-SemiBold.ttf",
        ("DejaVu Sans", 400): Path(get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"),
    }


def with_font(svg: str) -> str:
    """For a browser, which gives an image none of the page's fonts. Labels were fitted in this one."""
    return svg.replace("</style>", f"{_font_face()}</style>", 1)


@cache
def _font_face() -> str:
    from fontTools import subset  # slow to import

    options = subset.Options(layout_features=["kern"], hinting=False, flavor="woff2")
    subsetter, woff = subset.Subsetter(options), io.BytesIO()
    subsetter.populate(text=_IN_LABELS)
    with subset.load_font(files()["Fira Sans", 400], options) as font:
        subsetter.subset(font)
        subset.save_font(font, woff, options)
    url = f"data:font/woff2;base64,{b64encode(woff.getvalue()).decode()}"
    return f"@font-face{{font-family:'Fira Sans';src:url({url})}}"
