"""Pictures that people upload. Each is drawn afresh, so nothing else that was in its file is kept."""

import io
from typing import Any

from django import forms
from PIL import Image, ImageOps

FORMATS = ["PNG", "JPEG", "WEBP", "GIF", "BMP"]
PIXELS = (600, 300)
MOST_PIXELS = 60_000_000  # more would not fit a small server's memory


class PictureField(forms.ImageField):
    """Gives a logo, a mark or a signature as a small PNG."""

    def clean(self, data: Any, initial: Any = None) -> bytes | None:
        if not (upload := super().clean(data, initial)):
            return None
        if not (picture := _upright(upload, PIXELS)):
            raise forms.ValidationError("The picture is damaged, or not a PNG or JPEG.")
        png = io.BytesIO()
        picture.save(png, "PNG", icc_profile=None)
        return png.getvalue()


def as_jpegs(content: bytes, *longest_sides: int) -> list[bytes]:
    """A photograph at each size, largest first. Gives none if `content` is no picture."""
    if not (picture := _upright(io.BytesIO(content), (longest_sides[0], longest_sides[0]))):
        return []
    on_paper = Image.new("RGB", picture.size, "white")
    on_paper.paste(picture, mask=picture)
    jpegs = []
    for side in longest_sides:
        on_paper.thumbnail((side, side))
        on_paper.save(jpeg := io.BytesIO(), "JPEG", quality=82)
        jpegs.append(jpeg.getvalue())
    return jpegs


def _upright(file: Any, within: tuple[int, int]) -> Image.Image | None:
    try:
        with Image.open(file, formats=FORMATS) as picture:
            picture.draft(None, within)
            if picture.width * picture.height > MOST_PIXELS or picture.mode.startswith("I"):
                return None  # a mode of "I" has 16 bits or more, and would come out white
            upright = ImageOps.exif_transpose(picture).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    upright.thumbnail(within)
    return upright
