"""A program: a PDF on standard input, each page's letters as JSON on standard output.

It has a process of its own, because PDFium is not thread-safe and a small file can keep it busy for hours.
A letter is `[text, left, right, baseline, font size]`, in points rightwards and downwards as it is read.
"""

import json
import math
import sys
from collections import Counter
from collections.abc import Iterator
from ctypes import c_double
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

MEMORY_BYTES = 1 << 30
# PDFium's marks for a hyphen at the end of a line.
_HYPHENS = {2: ord("-"), 0xFFFE: ord("-")}


def _letters(text: Any) -> Iterator[tuple[int, list[Any]]]:
    """Each letter with its direction in quarter turns, placed as if that direction were left to right."""
    matrix, x, y = raw.FS_MATRIX(), c_double(), c_double()
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        letter = chr(min(_HYPHENS.get(code, code), sys.maxunicode))
        if letter.isspace() or not letter.isprintable():
            continue
        raw.FPDFText_GetMatrix(text, index, matrix)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d)
        left, bottom, right, top = text.get_charbox(index, loose=True)
        if not math.isfinite(left + bottom + right + top + size + matrix.a + matrix.b) or not size:
            continue
        turns = round(math.atan2(matrix.b, matrix.a) / (math.pi / 2)) % 4
        place = [
            (left, right, -y.value),
            (bottom, top, x.value),
            (-right, -left, y.value),
            (-top, -bottom, -x.value),
        ][turns]
        yield turns, [letter, *place, size]


def _upright(text: Any) -> list[list[Any]]:
    letters = list(_letters(text))
    usual = [turns for turns, _ in Counter(turns for turns, _ in letters).most_common(1)]
    return [letter for turns, letter in letters if turns in usual]


def _extract(data: bytes, max_pages: int, max_letters: int) -> dict[str, Any]:
    try:
        document = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        return {"refused": "locked" if locked else "damaged"}
    if len(document) > max_pages:
        return {"refused": "pages"}
    texts = [page.get_textpage() for page in document]
    if sum(text.count_chars() for text in texts) > max_letters:
        return {"refused": "letters"}
    return {"pages": [_upright(text) for text in texts]}


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[1] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    sys.stdout.write(json.dumps(_extract(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2]))))
