"""Small pictures that people upload to be printed: a logo, a mark, a signature."""

import io
from typing import Any

from django import forms
from PIL import Image, ImageOps

PIXELS = (600, 300)


class PictureField(forms.ImageField):
    """Gives the picture as a small PNG of our own making, whatever was uploaded."""

    def clean(self, data: Any, initial: Any = None) -> bytes | None:
        if not (upload := super().clean(data, initial)):
            return None
        png = io.BytesIO()
        try:
            with Image.open(upload, formats=["PNG", "JPEG", "WEBP", "GIF", "BMP"]) as picture:
                picture.thumbnail(PIXELS)
                ImageOps.exif_transpose(picture).convert("RGBA").save(png, "PNG", icc_profile=None)
        except (OSError, ValueError) as error:
            raise forms.ValidationError("The picture is damaged, or not a PNG or JPEG.") from error
        return png.getvalue()
