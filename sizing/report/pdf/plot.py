"""The pages' Plotly figures as SVG: bars, lines, points and bands, on up to two y axes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pvcommon.messages import format_number
from sizing.charts.figure import LINE, MUTED, Figure
from sizing.report.pdf.svg import canvas, label, tag

_DASHES = {"solid": "none", "dash": "6 4", "dot": "1.5 3"}
_FONT_SIZE = 8.5
_BAR_GROUP = 0.76  # of the room between two categories


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float  # where `low` is drawn
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low or 1) * (self.end - self.start)

    def ticks(self, least_step: float = 0) -> list[tuple[float, str]]:
        rough = max((self.high - self.low or 1) / max(abs(self.end - self.start) / 22, 4), least_step)
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        spec = f",.{max(0, -math.floor(math.log10(step)))}f"
        counts = range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)
        return [(count * step, format_number(count * step, spec)) for count in counts]


class Plot:
    def __init__(self, figure: Figure, width: float, height: float) -> None:
        self.traces, self.layout, self.width, self.height = figure["data"], figure["layout"], width, height
        self.bars = [trace for trace in self.traces if trace["type"] == "bar"]
        names = (x for trace in self.traces for x in trace["x"] if isinstance(x, str))
        self.categories = {name: place for place, name in enumerate(dict.fromkeys(names))}
        bottom = height - (28 if self.layout["xaxis"]["title"]["text"] else 16)
        right = width - (44 if "yaxis2" in self.layout else 6)
        self.x = Scale(*self._x_range(), 46, right)
        top = 14 if self.layout.get("annotations") else 6
        axes = [axis for axis in ("y", "y2") if _key(axis) in self.layout]
        self.y = {axis: Scale(*self._y_range(axis), bottom, top) for axis in axes}

    def svg(self) -> str:
        y = self.y["y"]
        frame = tag(
            "rect", x=self.x.start, y=y.end, width=self.x.end - self.x.start, height=y.start - y.end + 1
        )
        drawn = [shape for trace in self.traces for shape in self._trace(trace)]
        marks = [shape for trace in self.traces for shape in self._marks(trace)]
        axes = tag("g", *self._x_axis(), *self._y_axes(), *self._notes(), fill=MUTED, font_size=_FONT_SIZE)
        inside = tag("g", *self._bands(), *drawn, clip_path="url(#frame)")
        return canvas(self.width, self.height, tag("clipPath", frame, id="frame"), axes, inside, *marks)

    def legend(self) -> list[dict[str, str]]:
        keys = [(trace["name"], _swatch(trace)) for trace in self.traces]
        keys += [(band["name"], _patch(band["fillcolor"])) for band in self.layout.get("shapes", ())]
        return [{"name": name, "svg": canvas(18, 10, swatch)} for name, swatch in keys]

    def _places(self, trace: Figure) -> list[float]:
        return [self.categories.get(x, x) for x in trace["x"]]

    def _x_range(self) -> tuple[float, float]:
        places = [x for trace in self.traces for x in self._places(trace)]
        return self.layout["xaxis"].get("range") or (min(places) - 0.5, max(places) + 0.5)

    def _y_range(self, axis: str) -> tuple[float, float]:
        values = [0, *(y for trace in self.traces if trace.get("yaxis", "y") == axis for y in trace["y"])]
        return self.layout[_key(axis)].get("range") or (1.08 * min(values), 1.08 * max(values))

    def _x_axis(self) -> Iterator[str]:
        axis, bottom = self.layout["xaxis"], self.y["y"].start
        named = zip(axis.get("tickvals", self.categories), axis.get("ticktext", self.categories), strict=True)
        ticks = [(self.categories[key], name) for key, name in named] or self.x.ticks(axis.get("dtick", 0))
        yield from (label(text, self.x(place), bottom + 11) for place, text in ticks)
        yield label(axis["title"]["text"], (self.x.start + self.x.end) / 2, bottom + 24)

    def _y_axes(self) -> Iterator[str]:
        for name, scale in self.y.items():
            axis, is_left = self.layout[_key(name)], name == "y"
            colour = axis.get("color", MUTED)
            x, anchor, edge = (
                (self.x.start - 4, "end", 8) if is_left else (self.x.end + 4, "start", self.width - 3)
            )
            for value, text in scale.ticks(axis.get("tickformat") == "d"):
                y = scale(value)
                yield label(text, x, y + 3, anchor, fill=colour)
                if is_left:
                    stroke = LINE if value else MUTED
                    yield tag(
                        "line", x1=self.x.start, x2=self.x.end, y1=y, y2=y, stroke=stroke, stroke_width=0.6
                    )
            turn = f"translate({edge} {(scale.start + scale.end) / 2}) rotate(-90)"
            yield label(axis["title"]["text"], 0, 0, transform=turn, fill=colour)

    def _notes(self) -> Iterator[str]:
        for note in self.layout.get("annotations", ()):
            x, anchor = (self.x.end - 3, "end") if note["x"] else (self.x.start + 3, "start")
            yield label(note["text"], x, 9, anchor)

    def _bands(self) -> Iterator[str]:
        y = self.y["y"]
        for band in self.layout.get("shapes", ()):
            left, right, height = self.x(band["x0"]), self.x(band["x1"]), band["y1"] * (y.start - y.end)
            yield tag(
                "rect", x=left, y=y.start - height, width=right - left, height=height, fill=band["fillcolor"]
            )

    def _points(self, trace: Figure) -> list[tuple[float, float]]:
        scale = self.y[trace.get("yaxis", "y")]
        return [(self.x(x), scale(y)) for x, y in zip(self._places(trace), trace["y"], strict=True)]

    def _trace(self, trace: Figure) -> Iterator[str]:
        points, zero = self._points(trace), self.y["y"](0)
        if trace["type"] == "bar":
            width = _BAR_GROUP * (self.x(1) - self.x(0)) / len(self.bars)
            shift, fill = width * (self.bars.index(trace) - len(self.bars) / 2), trace["marker"]["color"]
            for x, y in points:
                yield tag("rect", x=x + shift, y=min(y, zero), width=width, height=abs(y - zero), fill=fill)
        elif "lines" in trace["mode"]:
            yield _line(trace, points)

    def _marks(self, trace: Figure) -> Iterator[str]:
        if "markers" in trace.get("mode", ""):
            yield from (_mark(trace, x, y) for x, y in self._points(trace))


def _key(axis: str) -> str:
    return axis.replace("y", "yaxis")


def _path(points: list[Any]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _line(trace: Figure, points: list[Any]) -> str:
    look = {"stroke": trace["line"]["color"], "stroke_dasharray": _DASHES[trace["line"]["dash"]]}
    return tag(
        "polyline", points=_path(points), fill="none", stroke_width=1.5, stroke_linejoin="round", **look
    )


def _mark(trace: Figure, x: float, y: float) -> str:
    marker = trace.get("marker") or trace["line"]
    look = {"fill": marker["color"], "stroke": "#fff", "stroke_width": 0.8}
    if marker.get("symbol") == "diamond":
        return tag("polygon", points=_path([(x - 5, y), (x, y - 5), (x + 5, y), (x, y + 5)]), **look)
    if marker.get("symbol") == "square":
        return tag("rect", x=x - 3.5, y=y - 3.5, width=7, height=7, **look)
    return tag("circle", cx=x, cy=y, r=4 if "marker" in trace else 2.5, **look)


def _patch(colour: str) -> str:
    return tag("rect", x=4, y=0, width=12, height=10, fill=colour)


def _swatch(trace: Figure) -> str:
    if trace["type"] == "bar":
        return _patch(trace["marker"]["color"])
    return _line(trace, [(0, 5), (18, 5)]) if "lines" in trace["mode"] else _mark(trace, 11, 5)
