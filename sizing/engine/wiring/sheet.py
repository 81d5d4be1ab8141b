"""Draws rows of labelled symbols on a grid of columns, as plain SVG.

Every label has a cell of its own above its symbol and wraps to it, and a row is as tall as its longest
label. So labels cannot overlap, whatever their language.
"""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

from pvcommon.messages import Text
from pvcommon.typography import unbroken
from sizing.engine.wiring.symbols import SYMBOLS, Symbol

COLUMNS, COLUMN, MARGIN = 8, 116, 14
FONT, SMALLEST_FONT, LEADING, LANE = 13, 8, 16, 46
BOLD_WIDTH = 1.12
BUS_X = MARGIN + COLUMNS * COLUMN + 8
WIDTH = BUS_X + MARGIN
INK, ALERT = "#1b2629", "#ac2318"


@dataclass(frozen=True)
class Part:
    symbol: Symbol
    name: Text
    details: tuple[Text | str, ...] = ()
    is_open: bool = False  # it could not be sized


@dataclass(frozen=True)
class Row:
    """A wire through parts, by column. Up to column `joined_after` it is `lanes` wires in parallel."""

    parts: Mapping[int, Part]
    lanes: int = 1
    joined_after: int = 0
    has_more_lanes: bool = False


def text_width(text: str) -> float:
    """An estimate for DejaVu Sans, the widest of the usual sans-serif fonts."""

    def ems(letter: str) -> float:
        if letter in "WMmw@%…" or unicodedata.east_asian_width(letter) in "WF":
            return 1.02
        if letter in " \u00a0.,:;'|!iljłtfrI()-":
            return 0.4
        return 0.64 if letter.islower() or letter.isdigit() else 0.8

    return FONT * sum(map(ems, text))


def wrap(text: str, width: float) -> list[str]:
    printable = "".join(letter if letter.isprintable() or letter == "\u00a0" else " " for letter in text)
    lines: list[str] = []
    for word in filter(None, unbroken(printable).split(" ")):
        if lines and text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            if text_width(lines[-1] + letter) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def _x(column: float) -> float:
    return MARGIN + (column + 0.5) * COLUMN


def _cell_lines(text: str, width: float, style: str) -> list[tuple[str, str]]:
    """Lines, each with its attributes. A long word gets smaller letters before it gets broken."""
    widest = max(map(text_width, text.split()), default=0)
    size = next(
        (size for size in range(FONT, SMALLEST_FONT, -1) if widest * size / FONT <= width), SMALLEST_FONT
    )
    style += f' font-size="{size}"' if size < FONT else ""
    return [(line, style) for line in wrap(text, width * FONT / size)]


def _label(part: Part) -> list[tuple[str, str]]:
    lines = _cell_lines(str(part.name), (COLUMN - 4) / BOLD_WIDTH, ' font-weight="bold"')
    colour = f' fill="{ALERT}"' if part.is_open else ""
    return lines + [line for detail in part.details for line in _cell_lines(str(detail), COLUMN - 6, colour)]


class Sheet:
    """Rows are added from the top. All end on one bus at the right, or on a device that does."""

    def __init__(self) -> None:
        self._y: float = MARGIN
        self._wires: list[str] = []
        self._symbols: list[str] = []
        self._texts: list[str] = []
        self._taps: list[float] = []

    def caption(self, text: Text, *, is_bold: bool = True, colour: str = INK) -> None:
        style = f' text-anchor="start" fill="{colour}"' + (' font-weight="bold"' if is_bold else "")
        for line in wrap(str(text), (BUS_X - 2 * MARGIN) / BOLD_WIDTH):
            self._y += LEADING
            self._text(MARGIN, self._y, line, style)
        self._y += 8

    def feeder(self, rows: Sequence[Row], device_column: int | None = None) -> None:
        """The first row reaches the bus. The others end on its device, which grows to meet them."""
        end_x = BUS_X if device_column is None else _x(device_column)
        levels = [self._row(row, end_x if number else BUS_X) for number, row in enumerate(rows)]
        self._taps.append(levels[0])
        if len(levels) > 1:
            height = levels[-1] - levels[0] + 40
            body = f'<rect x="{end_x - 20}" y="{levels[0] - 20}" width="40" height="{height}" fill="#fff"/>'
            self._symbols.insert(0, body)

    def _row(self, row: Row, end_x: float) -> float:
        labels = {column: _label(part) for column, part in row.parts.items()}
        y = self._y + LEADING * max(map(len, labels.values())) + 28
        for column, lines in labels.items():
            for number, (line, style) in enumerate(lines, 1):
                self._text(_x(column), y - 28 - LEADING * (len(lines) - number), line, style)
        start_x, joint_x = _x(min(row.parts)), _x(row.joined_after + 0.5)
        self._wires.append(f'<path d="M{start_x} {y}H{end_x}"/>')
        for lane in range(row.lanes):
            level = y + lane * LANE
            if lane:
                dashes = ' stroke-dasharray="4 4"' if row.has_more_lanes and lane == row.lanes - 1 else ""
                self._wires.append(
                    f'<path d="M{start_x} {level}H{joint_x}"/><path d="M{joint_x} {level}v-{LANE}"{dashes}/>'
                )
                self._dot(joint_x, level - LANE)
            for column, part in row.parts.items():
                if not lane or column <= row.joined_after:
                    self._symbols.append(
                        f'<g transform="translate({_x(column)} {level})">{SYMBOLS[part.symbol]}</g>'
                    )
        hangs = any(part.symbol == "surge" for part in row.parts.values())
        self._y = y + max((row.lanes - 1) * LANE + 30, 54 if hangs else 0)
        return y

    def _dot(self, x: float, y: float) -> None:
        self._symbols.append(f'<circle cx="{x}" cy="{y}" r="2.5" fill="{INK}"/>')

    def _text(self, x: float, y: float, line: str, style: str) -> None:
        self._texts.append(f'<text x="{x}" y="{y}"{style}>{escape(line)}</text>')

    def svg(self, title: Text) -> str:
        height = self._y + MARGIN
        bus = f'<path d="M{BUS_X} {self._taps[0] - 14}V{self._taps[-1] + 14}" stroke-width="5"/>'
        shapes = "".join([*self._wires, bus, *self._symbols])
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
            f'viewBox="0 0 {WIDTH} {height}" role="img"><title>{escape(str(title))}</title>'
            f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>'
            f'<g fill="none" stroke="{INK}" stroke-width="1.5">{shapes}</g>'
            f'<g font-family="sans-serif" font-size="{FONT}" fill="{INK}" text-anchor="middle">'
            f"{''.join(self._texts)}</g></svg>"
        )
