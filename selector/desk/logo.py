"""A logo is decoded and drawn anew, so that nothing of the uploaded file but its picture reaches a report."""

import io
import warnings
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

MOST_BYTES = 5 * 1024 * 1024
MOST_PIXELS = 25_000_000
LARGEST = (900, 300)


def reencoded(file: IO[bytes]) -> bytes:
    from PIL import Image, ImageOps

    content = file.read(MOST_BYTES + 1)
    too_large = ValidationError(gettext("The logo may have at most 5 MB and 25 million pixels."))
    if len(content) > MOST_BYTES:
        raise too_large
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "WEBP"))
        if image.width * image.height > MOST_PIXELS:
            raise too_large
        picture = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError) as error:
        raise ValidationError(gettext("This is not a readable PNG, JPEG or WebP picture.")) from error
    picture.thumbnail(LARGEST)
    on_paper = Image.new("RGB", picture.size, "white")
    on_paper.paste(picture, mask=picture)
    output = io.BytesIO()
    on_paper.save(output, "PNG")
    return output.getvalue()
