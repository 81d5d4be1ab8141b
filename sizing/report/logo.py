"""An uploaded logo as a small PNG that holds nothing but pixels."""

import io

from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageOps

from pvcommon.messages import InputError, Text, TooLargeError

MAX_MB = 5
MAX_MEGAPIXELS = 25
STORED_PX = (720, 240)


def read_logo(file: UploadedFile) -> bytes:
    data = file.read(MAX_MB * 2**20 + 1)
    if len(data) > MAX_MB * 2**20:
        raise TooLargeError(Text("A logo may be {mb} MB at most.", mb=MAX_MB))
    try:
        picture = _pixels(data)
    except Image.DecompressionBombError:
        picture = None
    except (OSError, ValueError, SyntaxError):
        raise InputError(Text("The logo must be an undamaged PNG or JPEG picture.")) from None
    if picture is None:
        raise TooLargeError(Text("A logo may have {most} million pixels at most.", most=MAX_MEGAPIXELS))
    picture.thumbnail(STORED_PX)
    picture.info.clear()
    out = io.BytesIO()
    picture.save(out, "PNG")
    return out.getvalue()


def _pixels(data: bytes) -> Image.Image | None:
    """None, before anything is decoded, for a picture with too many."""
    with Image.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as opened:
        if opened.width * opened.height > MAX_MEGAPIXELS * 10**6:
            return None
        upright = ImageOps.exif_transpose(opened)
    if upright.mode.startswith("I"):  # 16-bit grey, which a plain conversion clips to white
        upright = upright.point(lambda level: level / 256)
    return upright.convert("RGBA")
