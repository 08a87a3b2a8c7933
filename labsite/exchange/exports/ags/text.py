r"""Any text as an AGS4 field, which is one line with no character beyond U+00FF.

What cannot be written becomes an escape as in JSON, \u0915, so that it can be read back.
"""

import re

from labsite.is2720.symbols import with_exponents

_UNWRITABLE = re.compile(
    r"""
    [^\x20-\x7e\xa0-\xff]
    | \\(?=u[0-9a-fA-F]{4})  # it would be read back as an escape
    | (?<=,)\|               # python-ags4's checker takes this for an opening quote
    | (?<![^"]),\Z           # and this, at the end of a line, for a quote left open
    """,
    re.VERBOSE,
)
_PLAINER = str.maketrans(
    {
        **dict.fromkeys("‘’′", "'"),
        **dict.fromkeys("“”″", '"'),
        **dict.fromkeys("‐‑–—−", "-"),
        "…": "...",
        "≤": "<=",
        "≥": ">=",
        "√": "root ",
        "²": "2",
        "³": "3",
        "×": "x",
        "σ": "sigma",
        "τ": "tau",
        "φ": "phi",
        "γ": "gamma",
        "ρ": "rho",
        "δ": "delta",
        "°": "deg",
        "µ": "u",
        "·": "-",
        "ᵇ": "^b",
        "₁": "1",
        "₀": "0",
    }
)


def exact(text: str) -> str:
    """For keys: unchanged where AGS4 allows, and never the same for two texts."""
    return _UNWRITABLE.sub(lambda found: _escape(found[0]), text)


def prose(text: str) -> str:
    """For everything else: line breaks and typographic signs give way to plain ones."""
    return exact(" ".join(with_exponents(text).translate(_PLAINER).split()))


def _escape(char: str) -> str:
    units = char.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in units)
