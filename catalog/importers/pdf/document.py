"""From a file's bytes to pages of placed text, within the limits."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from catalog.importers.pdf.layout import Box, Page
from pvcommon.messages import InputError, Text, TooLargeError

MAX_MB = 20
MAX_PAGES = 12
MAX_LETTERS = 60_000
MAX_SECONDS = 15
# A scan may carry a stamp or a page number as text.
_FEWEST_LETTERS = 80


def read_pages(data: bytes) -> list[Page]:
    if len(data) > MAX_MB * 2**20:
        raise TooLargeError(Text("A datasheet can be at most {limit} MB.", limit=MAX_MB))
    if b"%PDF-" not in data[:1024]:
        raise InputError(Text("This file is not a PDF."))
    answer = _run_extractor(data)
    if "refused" in answer:
        raise _refusal(answer["refused"])
    if sum(map(len, answer["pages"])) < _FEWEST_LETTERS:
        raise InputError(
            Text(
                "This PDF has no text to read: it is a scan, or its letters are saved as drawings. "
                "Type the figures in, or look for another copy on the maker's website."
            )
        )
    return [Page([Box(*letter) for letter in letters]) for letters in answer["pages"]]


def _run_extractor(data: bytes) -> Any:
    program = Path(__file__).with_name("extractor.py")
    command = [sys.executable, "-P", str(program), str(MAX_PAGES), str(MAX_LETTERS)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        message = Text("This PDF takes over {limit} seconds to read. Type the figures in.", limit=MAX_SECONDS)
        raise TooLargeError(message) from None
    return {"refused": "damaged"} if done.returncode else json.loads(done.stdout)


def _refusal(cause: str) -> InputError:
    if cause == "pages":
        return TooLargeError(
            Text("A datasheet can have at most {limit} pages. Upload only this panel's.", limit=MAX_PAGES)
        )
    if cause == "letters":
        return TooLargeError(
            Text(
                "A datasheet can have at most {limit} characters. Upload only this panel's pages.",
                limit=MAX_LETTERS,
            )
        )
    if cause == "locked":
        return InputError(Text("This PDF is protected by a password. Upload a copy that opens without one."))
    return InputError(Text("This PDF is damaged and cannot be opened. Download it again."))
