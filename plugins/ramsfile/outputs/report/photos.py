"""Turns a photo upright. A camera only notes which way up it was held, and Word ignores that note."""

import io

from PIL import ExifTags, Image, ImageOps

from ramsfile.model.links import Picture

_UPRIGHT = 1
_JPEG_QUALITY = 92


def upright(picture: Picture) -> Picture:
    """The picture itself, unless its EXIF data ask for a rotation or a mirror image."""
    if picture.format not in ("jpg", "png"):
        return picture
    try:
        with Image.open(io.BytesIO(picture.content)) as image:
            if image.getexif().get(ExifTags.Base.Orientation, _UPRIGHT) == _UPRIGHT:
                return picture
            saved = io.BytesIO()
            profile = image.info.get("icc_profile")
            ImageOps.exif_transpose(image).save(saved, image.format, quality=_JPEG_QUALITY, icc_profile=profile)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return picture  # Typst reads it next, and says what is wrong with it
    return Picture(picture.file, picture.format, saved.getvalue())
