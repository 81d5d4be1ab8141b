"""The figures that a datasheet states once for all its classes."""

import re
from collections.abc import Callable, Iterator
from itertools import islice, takewhile

from catalog.importers.pdf.layout import Page, line_from
from catalog.importers.pdf.vocabulary import NUMBER, figure_named, pattern
from catalog.specs import PanelSpec, percent_per_kelvin
from pvcommon.numbers import parse_number

_MAX_LINES = 400
_NEXT_LABEL = re.compile(r"\D*[a-z]{4}\D*$")
# Test conditions and the numbers of standards, which stand between labels and their values.
_ASIDES = pattern(r"\([^()]*w ?/ ?m[^()]*\)|\b(?:61730|61215|1703)(?:-\d)?\b")
_COEFFICIENTS = {"v_oc_v": "beta_voc_pct", "i_sc_a": "alpha_isc_pct", "p_mp_w": "gamma_pmp_pct"}
_PER_KELVIN = pattern(r"(%|m?[va])\]? ?/ ?(?:[°o] ?[ck]|[ck]\b|deg)")
_SIGNED = pattern(r"(?<![\w.,])([-+]? ?\d{1,3}[.,]\d{1,5}|[-+] ?\d{1,3}|\d{1,3}(?= ?m[va]))")
_SYMBOL = pattern(r"(?<![a-z])(?:[vu] ?oc|i ?sc|p ?m(?:ax|pp))(?![a-z])")
_SYSTEM = pattern(r"system.?(?:voltage|spannung)|napiecie (?:\w+ )?(?:system|uklad)")
_FUSE = pattern(
    r"fuse|reverse current|overcurrent|sicherung|ruckstrom|bezpiecznik|zabezpieczeni"
    r"|prad (?:wsteczny|zwrotny)"
)
_NOCT = pattern(r"noct|nmot|nominal (?:\w+ )?operating (?:\w+ )?temp|nominalna temp|nennbetriebs")
_BIFACIALITY = pattern(r"bifaciality|bifacial (?:factor|coef)|bifa[cz]ialitat|dwustronnosc|bifacjalnosc")
_CELLS = pattern(r"\bcells?\b|zellen|ogniw")
_CELL_COUNT = pattern(r"(?<![\w.,×*-])(?<![x×*] )(\d{2,3})(?!\d|[.,]\d| ?(?:[x×*%°±]|mm|w|bb))")
_CELL_GRID = pattern(r"(?<![\d.,])([4-6]) ?[x×*] ?(\d\d)(?!\d)")
_VOLTS = r"(?<![\d.,])(?:[12][ ,.]?[0-5]00|600)(?!\d|[.,]\d)"
_SIDE = r"(?<![\d.,])(\d[ ,.]?\d{3}|\d{3})(?:[.,]\d)?(?: ?± ?\d)?(?: ?mm)?"
_SIZE = pattern(rf"{_SIDE} ?[x×*] ?{_SIDE} ?[x×*] ?\d\d?(?!\d)")
_FLAT_SIZE = pattern(
    rf"^(?:module )?(?:dimensions?|wymiary|abmessungen)\D*{_SIDE} ?[x×*] ?{_SIDE}(?! ?(?:mm)? ?[x×*\d])"
)

Found = dict[str, set[float]]


class Ratings:
    """Every value that the pages give for each figure. More than one is for the caller to settle."""

    def __init__(self, pages: list[Page]) -> None:
        self._pages = pages
        self._coefficients = set(self._printed_coefficients())
        self._cells = set(self._printed_cells())
        sizes = [sorted(map(_whole, sides)) for sides in self._sizes()]
        volts = self._after(_SYSTEM, rf"^\D*({_VOLTS}(?:[^\d|]{{0,20}}(?:\| )?{_VOLTS})*)")
        bifaciality = self._after(_BIFACIALITY, rf"(?:^.*pmax\D{{0,4}}|^[^\dφ]*)({NUMBER}) ?(?:%|±)")
        self._fixed: Found = {
            "noct_c": _numbers(
                self._after(_NOCT, r"^\D{0,50}?(?<![-+\d])([3-6]\d(?:[.,]\d)?) ?(?:±|\+/-|°|\||$)")
            ),
            "length_mm": {size[1] for size in sizes},
            "width_mm": {size[0] for size in sizes},
            "max_system_v": {_whole(each) for text in volts for each in re.findall(_VOLTS, text)},
            "max_fuse_a": _numbers(self._after(_FUSE, r"^\D*(\d\d?(?:[.,]\d)?) ?(?:a\b|\||$)")),
            "bifaciality_pct": _numbers(bifaciality),
        }

    def of(self, panel: PanelSpec) -> Found:
        found = {name: set[float]() for name in _COEFFICIENTS.values()}
        for figure, value, unit in self._coefficients:
            if unit != "%":
                absolute = value / 1000 if unit.startswith("m") else value
                value = round(percent_per_kelvin(absolute, getattr(panel, figure)), 4)
            found[_COEFFICIENTS[figure]].add(value)
        return found | self._fixed | {"cells_in_series": self._in_series(panel.v_oc_v or 0)}

    def _in_series(self, v_oc_v: float) -> set[float]:
        """Cut cells are wired in two or more parallel halves. One silicon cell gives 0.6 to 0.76 V."""
        counts = {cells // parts for cells in self._cells for parts in (1, 2, 3, 4) if cells % parts == 0}
        return {count for count in counts if 0.59 * count < v_oc_v < 0.78 * count}

    def _lines(self, is_label: Callable[[str], object]) -> Iterator[str]:
        """Each label with the cells after it, up to the next label, `|` between them."""
        found = ((page, box) for page in self._pages for box in page.phrases if is_label(box.text))
        for page, box in islice(found, _MAX_LINES):
            cells = [cell.text[:120] for cell in line_from(box, page.phrases)[:5] if cell is not box]
            line = " | ".join([box.text, *takewhile(lambda text: not _NEXT_LABEL.match(text), cells)])
            yield _ASIDES.sub("", line[:250])

    def _after(self, label: re.Pattern[str], value: str) -> list[str]:
        tails = [label.split(line, maxsplit=1)[-1] for line in self._lines(label.search)]
        return [match[1] for tail in tails if (match := pattern(value).search(tail))]

    def _printed_cells(self) -> Iterator[int]:
        for line in self._lines(_CELLS.search):
            yield from map(int, _CELL_COUNT.findall(line))
            yield from (int(across) * int(along) for across, along in _CELL_GRID.findall(line))

    def _sizes(self) -> Iterator[tuple[str, str]]:
        """A pallet is told from a panel by its third dimension."""
        for page in self._pages:
            yield from _SIZE.findall(page.text)
        for line in self._lines(pattern("dimension|wymiary|abmessungen").search):
            yield from _FLAT_SIZE.findall(line)

    def _printed_coefficients(self) -> Iterator[tuple[str, float, str]]:
        for line in self._lines(figure_named):
            label, *rest = _SIGNED.split(line)
            for number, after in zip(rest[::2], rest[1::2], strict=True):
                unit = _PER_KELVIN.match(after.lstrip(" |[(")) or _PER_KELVIN.search(label)
                figure = figure_named(label)
                named = {figure_named(symbol) for symbol in _SYMBOL.findall(label)}
                if not unit or figure not in _COEFFICIENTS or len(named) > 1:
                    break
                yield figure, parse_number(number.replace(" ", "")), unit[1].lower()
                label = _PER_KELVIN.sub("", after, count=1)


def _whole(text: str) -> float:
    return float(re.sub(r"\D", "", text))


def _numbers(texts: list[str]) -> set[float]:
    return set(map(parse_number, texts))
