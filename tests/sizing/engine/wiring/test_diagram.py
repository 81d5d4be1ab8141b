from itertools import combinations

import pytest
from defusedxml.ElementTree import fromstring

from pvcommon.messages import translator
from sizing.engine.wiring.diagram import draw
from sizing.engine.wiring.rules import size_wiring
from sizing.engine.wiring.symbols import SYMBOLS
from tests.sizing.engine.wiring.plants import PLANTS, plant

BOXES = """() => [...document.querySelectorAll("svg, text, svg > g > g")].map(
    node => [node.tagName, node.textContent, node.getBoundingClientRect().toJSON()])"""


def drawn(name):
    return draw(size_wiring(PLANTS[name]))


def words(svg):
    return " ".join(fromstring(svg).itertext()).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("name", "counts", "label"),
    [
        ("one string", {"panel": 1, "fuse": 0, "isolator": 1, "surge": 2, "meter": 1, "grid": 1}, "16 A, 1P"),
        ("three faces", {"panel": 3, "isolator": 3, "inverter": 1}, "roof face 3"),
        ("fused", {"panel": 4, "fuse": 4, "cable": 5}, "gPV 15 A"),
        ("joined", {"panel": 4, "fuse": 4, "cable": 2}, "10 mm²"),
        ("two inverters", {"inverter": 2, "breaker": 3, "battery": 0}, "Inverter 2: Three 10k"),
        ("micro", {"breaker": 3, "isolator": 0}, "10 on this branch"),
        ("hybrid", {"battery": 1, "inverter": 1}, "<b>&</b>"),
        ("off-grid", {"controller": 1, "battery": 1, "grid": 0, "meter": 0}, "48 V DC bus"),
        ("unknown", {"battery": 1, "inverter": 2}, "built 5 times"),
    ],
)
def test_it_shows_the_actual_design(name, counts, label):
    svg = drawn(name)
    assert {symbol: svg.count(f')">{SYMBOLS[symbol]}</g>') for symbol in counts} == counts
    assert label in words(svg)


def test_a_failing_design_says_so():
    assert "do not build" in words(draw(size_wiring(plant(cables={"dc_length_m": 400}))))


def _overlap(a, b):
    return (
        min(a["right"], b["right"]) > max(a["left"], b["left"])
        and min(a["bottom"], b["bottom"]) > max(a["top"], b["top"]) + 1
    )


@pytest.mark.parametrize("longer", ["", " przeciwprzepięciowa łańcuch"])
def test_no_label_touches_another_or_a_symbol(browser, monkeypatch, longer):
    monkeypatch.setattr(translator, "gettext", lambda text: text + longer)
    with browser.new_page() as page:
        for name in PLANTS:
            page.set_content(drawn(name))
            (_, _, sheet), *parts = page.evaluate(BOXES)
            assert all(sheet["left"] <= box["left"] and box["right"] <= sheet["right"] for *_, box in parts)
            clashes = [
                (a[1], b[1])
                for a, b in combinations(parts, 2)
                if "text" in (a[0], b[0]) and _overlap(a[2], b[2])
            ]
            assert not clashes, name
