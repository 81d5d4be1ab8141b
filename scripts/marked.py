"""Finds every text that the source marks for translation."""

import ast
import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation.template import templatize

ROOT = Path(__file__).parents[1]
PACKAGES = ("pvweb", "pvcommon", "catalog", "sizing")
# What the leading arguments of each marking call are.
CALLS = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop", "Text"), ("text",)),
    **dict.fromkeys(("ngettext", "ngettext_lazy", "Plural"), ("text", "plural")),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "text")),
    **dict.fromkeys(("npgettext", "npgettext_lazy"), ("context", "text", "plural")),
}
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf" ((?:n?p?gettext|_)\({_LITERAL}(?:, {_LITERAL})*)")


class Mark(NamedTuple):
    text: str
    plural: str | None = None
    context: str | None = None


def in_python(source: str) -> Iterator[Mark]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        roles = CALLS.get(getattr(call.func, "id", None) or getattr(call.func, "attr", ""), ())
        texts = [getattr(argument, "value", None) for argument in call.args[: len(roles)]]
        if texts and all(text and isinstance(text, str) for text in texts):
            yield Mark(**dict(zip(roles, texts, strict=True)))


def in_template(source: str) -> Iterator[Mark]:
    """Django blanks out all but the calls, and what it leaves is not valid Python."""
    for call in _TEMPLATE_CALL.findall(templatize(source)):
        yield from in_python(f"{call})")


def in_catalog(source: str) -> Iterator[Mark]:
    return (Mark(row["notes"]) for row in csv.DictReader(source.splitlines()) if row.get("notes"))


def marks() -> Iterator[tuple[Mark, str]]:
    """Each marked text with the path of its file."""
    sources = [(f"{package}/**/*.py", in_python) for package in PACKAGES]
    for pattern, read in (*sources, ("templates/**/*.*", in_template), ("catalog/data/*.csv", in_catalog)):
        for path in sorted(ROOT.glob(pattern)):
            if "migrations" not in path.parts:
                name = path.relative_to(ROOT).as_posix()
                yield from ((mark, name) for mark in read(path.read_text(encoding="utf-8")))
