"""What a reader sees on a page, and what in it is not Polish."""

import json
import re
from functools import cache
from html.parser import HTMLParser

from scripts.translations import read

SPOKEN = {"alt", "aria-label", "data-leave", "hx-confirm", "placeholder", "title"}
MEASURES = {"x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "r", "width", "height", "viewbox", "font-size"}
CHART_WORDS = {"name", "text", "ticktext", "hovertemplate", "x", "y"}
_WORD = re.compile(r"[^\W\d_]{3,}")
_NOT_PROSE = re.compile(r"%?\{[^}]*\}|%\(\w+\)s|<[^>]*>|https?://\S+|\w+_\w+")
_ENGLISH_NUMBER = re.compile(r"(?<![\w.])\d+\.\d+(?![\d.]*\.\d)")


def _words(text):
    return set(_WORD.findall(_NOT_PROSE.sub(" ", text).lower()))


@cache
def english_words():
    """Those of the product's own English that its Polish never uses."""
    messages = [message for message in read() if message.id]
    english, polish = (
        _words(" ".join(" ".join(text) if isinstance(text, tuple | list) else text for text in side))
        for side in zip(*((message.id, message.string) for message in messages), strict=True)
    )
    return english - polish


def not_polish(texts):
    """The texts with an English word or a decimal point."""
    return {
        " ".join(text.split())
        for text in texts
        if _words(text) & english_words() or _ENGLISH_NUMBER.search(_NOT_PROSE.sub(" ", text))
    }


def _chart_texts(value, key=None):
    if isinstance(value, dict | list):
        for name, part in value.items() if isinstance(value, dict) else ((key, part) for part in value):
            yield from _chart_texts(part, name)
    elif isinstance(value, str) and key in CHART_WORDS:
        yield value


class Seen(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.texts, self.links, self.measures, self._tag = [], [], [], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self._tag = tag
        self.texts += [value for name, value in attrs if name in SPOKEN]
        self.measures += [value for name, value in attrs if name in MEASURES]
        self.links += [value for name, value in attrs if (tag, name) == ("a", "href")]

    def handle_endtag(self, tag):
        self._tag = None

    def handle_data(self, data):
        if self._tag == "script":
            self.texts += _chart_texts(json.loads(data))
        elif self._tag not in ("code", "style", "textarea"):
            self.texts.append(data)
