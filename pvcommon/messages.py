"""Sentences for users, kept as template and figures until somebody reads them.

A worker may write a warning that is read months later in another language, so a `Text` is translated
and its numbers are formatted only when it becomes a `str`.
"""

import string
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_POLISH_SEPARATORS = str.maketrans({",": "\u00a0", ".": ","})


@dataclass
class Translator:
    """How to translate. The web application replaces these English defaults when it starts."""

    gettext: Callable[[str], str] = str
    ngettext: Callable[[str, str, int], str] = lambda one, many, n: one if n == 1 else many
    language: Callable[[], str | None] = lambda: "en"


translator = Translator()


def format_number(value: float, spec: str = "") -> str:
    """Format with the reader's separators. With no format spec: up to three decimals, thousands grouped."""
    text = format(value, spec) if spec else f"{value:,.3f}".rstrip("0").rstrip(".")
    if text.startswith("-") and not text.strip("-0.,%"):
        text = text[1:]
    return text.translate(_POLISH_SEPARATORS) if translator.language() == "pl" else text


class _Formatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, int | float):
            return format_number(value, format_spec)
        return format(str(value), format_spec)


_FORMATTER = _Formatter()


class Text:
    """`Text("{volts:.0f} V is too much", volts=473.1)`. The template is always a literal, never input.

    A parameter is a number, a string or another `Text`. Write a year as `{year:d}`, or it is grouped.
    """

    def __init__(self, template: str, /, **params: Any) -> None:
        self.template = template
        self.params = {name: v.item() if hasattr(v, "item") else v for name, v in params.items()}

    def _translated(self) -> str:
        return translator.gettext(self.template)

    def __str__(self) -> str:
        return _FORMATTER.format(self._translated(), **self.params)

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.template)


class Plural(Text):
    """`Plural("{n} panel", "{n} panels", 7)`: a text whose form follows the count `n`."""

    def __init__(self, template: str, plural: str, n: int, /, **params: Any) -> None:
        super().__init__(template, **{**params, "n": n})
        self.plural = plural

    def _translated(self) -> str:
        return translator.ngettext(self.template, self.plural, int(self.params["n"]))


class InputError(ValueError):
    """Input that cannot be used. The text names the cause and is fit to show to whoever gave it."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


class TooLargeError(InputError):
    """Input past a stated size limit."""
