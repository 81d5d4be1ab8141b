"""Green Button (NAESB ESPI) XML."""

import io
from array import array
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError

import numpy as np
from defusedxml.ElementTree import iterparse

from pvcommon.messages import InputError, Text, TooLargeError
from sizing.consumption.meter.faults import without_spikes
from sizing.consumption.meter.flows import Flows
from sizing.consumption.series.clock import to_local
from sizing.consumption.series.values import HOUR, Intervals

MAX_ELEMENTS = 2_000_000
MAX_DEPTH = 30
MAX_LINKED = 200

_WATT_HOURS, _FORWARD, _NET, _REVERSE = "72", "1", "4", "19"
_RUNNING_TOTALS = ("1", "2", "3", "9")  # of accumulationBehaviour
_ZONES = {-4: "Halifax", -5: "New_York", -6: "Chicago", -7: "Denver", -8: "Los_Angeles", -9: "Anchorage"}
_UNREADABLE = Text("This XML is not a readable Green Button file with electricity readings.")


@dataclass
class _Feed:
    types: dict[str, dict[str, str]] = field(default_factory=dict)  # by their own address
    related: dict[str, list[str]] = field(default_factory=dict)  # what each MeterReading points to
    blocks: defaultdict[str, "array[float]"] = field(default_factory=lambda: defaultdict(lambda: array("d")))
    clock: dict[str, str] = field(default_factory=dict)

    def type_of(self, block: str) -> dict[str, str]:
        owners = [
            links for own, links in self.related.items() if block.startswith(f"{own}/") or block in links
        ]
        linked = [self.types[link] for links in owners for link in links if link in self.types]
        if not linked and len(self.types) != 1:
            raise InputError(_UNREADABLE)
        return (linked or list(self.types.values()))[0]

    @property
    def timezone(self) -> str:
        if "tzOffset" not in self.clock:
            return ""
        hours = max(-12, min(12, int(self.clock["tzOffset"]) // HOUR))
        has_summer = self.clock.get("dstOffset", "0") != "0" and hours in _ZONES
        return f"America/{_ZONES[hours]}" if has_summer else f"Etc/GMT{-hours:+d}"


def is_xml(data: bytes) -> bool:
    return data[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


def read_green_button(data: bytes, timezone: str) -> list[Flows]:
    try:
        feed = _parse(data)
        zone = feed.timezone or timezone
        flows = [
            _flows(np.array(rows).reshape(-1, 3), feed.type_of(key), zone)
            for key, rows in feed.blocks.items()
        ]
    except InputError:
        raise
    except (ParseError, ValueError, LookupError, OverflowError) as error:
        raise InputError(_UNREADABLE) from error
    if not any(one.imports or one.exports for one in flows):
        raise InputError(_UNREADABLE)
    return flows


def _elements(data: bytes) -> Iterator[Element]:
    """Each element as it closes, without its namespace."""
    depth = 0
    for count, (event, element) in enumerate(iterparse(io.BytesIO(data.lstrip()), ("start", "end"))):
        depth += 1 if event == "start" else -1
        if depth > MAX_DEPTH:
            raise InputError(_UNREADABLE)
        if count > 2 * MAX_ELEMENTS:
            raise TooLargeError(Text("The XML has more than {n} elements.", n=MAX_ELEMENTS))
        if event == "end":
            element.tag = element.tag.rpartition("}")[2]
            yield element


def _parse(data: bytes) -> _Feed:
    feed, readings = _Feed(), array("d")
    for element in _elements(data):
        if element.tag == "IntervalReading":
            texts = [element.findtext(path) for path in ("timePeriod/start", "timePeriod/duration", "value")]
            readings.extend(float(text or "nan") for text in texts)
            element.clear()
        elif element.tag == "entry":
            _note_entry(feed, element, readings)
            readings = array("d")
            element.clear()
    return feed


def _note_entry(feed: _Feed, entry: Element, readings: "array[float]") -> None:
    links = [(link.get("rel"), link.get("href", "").rstrip("/")) for link in entry.findall("link")]
    own = dict(links).get("self", "")
    if readings:
        feed.blocks[dict(links).get("up") or own.rpartition("/")[0]].extend(readings)
    for content in entry.findall("content/*"):
        facts = {child.tag: (child.text or "").strip() for child in content}
        if content.tag == "ReadingType":
            feed.types[own] = facts
        elif content.tag == "MeterReading":
            feed.related[own] = [href for rel, href in links if rel == "related"][:MAX_LINKED]
        elif content.tag == "LocalTimeParameters":
            feed.clock = facts
    if len(feed.blocks) + len(feed.related) > MAX_LINKED:
        raise TooLargeError(Text("The file has more than {n} series of readings.", n=MAX_LINKED))


def _flows(rows: np.ndarray, kind: dict[str, str], timezone: str) -> Flows:
    flows = Flows()
    rows = rows[np.isfinite(rows).all(axis=1) & (rows[:, 1] > 0) & (rows[:, 0] > 0) & (rows[:, 0] < 2**33)]
    if kind.get("uom") != _WATT_HOURS or kind.get("commodity", "1") not in ("0", "1", "2") or not len(rows):
        return flows
    start, length, value = rows[np.unique(rows[:, 0], return_index=True)[1]].T
    kwh = value * 10.0 ** int(kind.get("powerOfTenMultiplier") or 0) / 1000
    if kind.get("accumulationBehaviour") in _RUNNING_TOTALS and len(kwh) > 2 and (np.diff(kwh) >= 0).all():
        start, length, kwh = start[:-1], np.diff(start), np.diff(kwh)
    direction = kind.get("flowDirection", _FORWARD)
    part = Intervals(to_local(start, timezone), length, np.abs(kwh) if direction == _REVERSE else kwh, "Wh")
    part = without_spikes(part)
    if direction == _REVERSE:
        flows.exports.append(part)
    elif direction in (_FORWARD, _NET, "0"):
        flows.take(part)
    return flows
