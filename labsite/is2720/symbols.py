"""The standard's symbols are written plainly, as `Cc`. This says which letters are set low."""

import re

#: Each symbol's letter, and the subscripts that it takes.
SUBSCRIPTS = {
    "a": "v",
    "A": "0",
    "c": "u v",
    "C": "c r s u α",
    "d": "0 50 90 100",
    "D": "10 30 50 60",
    "e": "0 f",
    "G": "s",
    "H": "0 1 av f s",
    "I": "c f L p s t",
    "k": "27 T",
    "m": "1 2 3 4 v",
    "q": "u",
    "R": "c h",
    "S": "r",
    "t": "50 90",
    "V": "0 d k m o os s",
    "w": "1 L n P s su",
    "W": "0 1 2 3 4 5 b o os s",
    "σ": "1 3 n p",
    "σ′": "p",
    "τ": "f",
    "γ": "d m",
}
_ALSO_WORDS = {"If", "Is", "It"}
SYMBOLS = {
    letter + low: (letter, low)
    for letter, lows in SUBSCRIPTS.items()
    for low in lows.split()
    if letter + low not in _ALSO_WORDS
}
_SYMBOL = re.compile(rf"(?<![^\W√Δ])({'|'.join(sorted(SYMBOLS, key=len, reverse=True))})(?!\w)")


def runs(text: str) -> list[str]:
    """The text in pieces, of which every second one is a subscript: ["C", "c", " = 0.25"].

    Only for the product's own labels. A person's `D10` may be a sample's name.
    """
    pieces = [""]
    for n, piece in enumerate(_SYMBOL.split(text)):
        if n % 2:
            letter, low = SYMBOLS[piece]
            pieces[-1:] = [pieces[-1] + letter, low, ""]
        else:
            pieces[-1] += piece
    return pieces


_LEVEL, _HIGH = "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISED, _LOWERED = str.maketrans(_LEVEL, _HIGH), str.maketrans(_HIGH, _LEVEL)
_POWER = re.compile(rf"(?<=\d)\s×\s10([{_HIGH}]+)")


def with_power(number: str) -> str:
    """A number with an exponent as it is printed: "3.2 × 10⁻⁵" for "3.2e-05"."""
    mantissa, _, exponent = number.partition("e")
    if not exponent:
        return number
    return f"{mantissa}\u00a0×\u00a010{str(int(exponent)).translate(_RAISED)}"


def with_exponents(text: str) -> str:
    """The text with each power of ten as a program reads it: "3.2e-5" for "3.2 × 10⁻⁵"."""
    return _POWER.sub(lambda found: f"e{found[1].translate(_LOWERED)}", text)
