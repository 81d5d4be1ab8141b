"""Letters joined into words and phrases by where they stand. Distances are in font sizes."""

import re
from bisect import bisect_left
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, replace

from pvcommon.folding import unaccented

_WORD_GAP = 0.14
_LIGATURE_WIDTH = 1.1  # the letters of "ffi" all have the same place
_PHRASE_GAP = 0.6
_SAME_LINE = 0.6
_SPELLINGS = str.maketrans(dict.fromkeys("−–—‒‐‑", "-") | {"º": "°", "˚": "°", "ł": "l", "Ł": "L"})


@dataclass(frozen=True)
class Box:
    text: str
    left: float
    right: float
    y: float  # the baseline, growing downwards
    size: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    def overlaps(self, left: float, right: float) -> bool:
        return self.left <= right and left <= self.right

    def part(self, match: re.Match[str]) -> "Box":
        step = (self.right - self.left) / len(self.text)
        left, right = (self.left + step * index for index in match.span())
        return replace(self, text=match[0], left=left, right=right)


class Page:
    def __init__(self, letters: list[Box]) -> None:
        words = _joined(_runs(letters), _WORD_GAP, "")
        self.words = [replace(word, text=text) for word in words if (text := _plain(word.text))]
        self.phrases = _joined(self.words, _PHRASE_GAP, " ")
        self.text = "\n".join(phrase.text for phrase in self.phrases)


def between(boxes: list[Box], top: float, bottom: float) -> list[Box]:
    """`boxes` are a page's words or phrases, which are kept from top to bottom."""
    start, stop = (bisect_left(boxes, y, key=lambda box: box.y) for y in (top, bottom))
    return boxes[start:stop]


def line_from(start: Box, boxes: list[Box]) -> list[Box]:
    """What stands on the line of `start`, from its left edge rightwards."""
    reach = _SAME_LINE * start.size
    line = between(boxes, start.y - reach, start.y + reach)
    return sorted((box for box in line if box.left >= start.left), key=lambda box: box.left)


def _plain(text: str) -> str:
    """Without ligatures, accents, raised digits and look-alike signs."""
    return unaccented(text.translate(_SPELLINGS)).strip()


def _follows(first: Box, second: Box, gap: float) -> bool:
    size = max(first.size, second.size)
    near = -_LIGATURE_WIDTH * size <= second.left - first.right <= gap * size
    return near and abs(first.y - second.y) <= 0.45 * size and not _is_footnote_mark(first, second, gap)


def _is_footnote_mark(first: Box, second: Box, gap: float) -> bool:
    """A raised digit must not become the last digit of a figure."""
    raised = second.size < 0.85 * first.size and first.y - second.y > 0.2 * first.size
    return gap == _WORD_GAP and raised and first.text[-1].isdigit()


def _join(first: Box, second: Box, space: str) -> Box:
    main = second if second.size > 1.1 * first.size else first
    return Box(
        first.text + space + second.text, first.left, max(first.right, second.right), main.y, main.size
    )


def _runs(letters: list[Box]) -> list[Box]:
    """Joined in the file's own order first, which keeps ligatures and overprinted text apart."""
    runs: list[Box] = []
    for letter in letters:
        if runs and _follows(runs[-1], letter, _WORD_GAP):
            runs[-1] = _join(runs[-1], letter, "")
        else:
            runs.append(letter)
    return list({(run.text, round(run.left), round(run.y)): run for run in runs}.values())


def _joined(boxes: Iterable[Box], gap: float, space: str) -> list[Box]:
    joined: list[Box] = []
    recent: deque[int] = deque(maxlen=150)  # more than a page has lines, and it bounds the work
    for box in sorted(boxes, key=lambda box: box.left):
        index = next((index for index in recent if _follows(joined[index], box, gap)), None)
        if index is None:
            index = len(joined)
            joined.append(box)
        else:
            joined[index] = _join(joined[index], box, space)
            recent.remove(index)
        recent.appendleft(index)
    return sorted(joined, key=lambda box: box.y)
