"""SVG as text, with every value escaped."""

from typing import Any

from django.utils.html import escape

FONT = "Source Sans Pro"


def tag(name: str, *children: str, **attributes: Any) -> str:
    pairs = (
        f'{key.replace("_", "-")}="{escape(round(value, 2) if isinstance(value, float) else value)}"'
        for key, value in attributes.items()
    )
    return f"<{name} {' '.join(pairs)}>{''.join(children)}</{name}>"


def label(text: Any, x: float, y: float, anchor: str = "middle", **attributes: Any) -> str:
    return tag("text", escape(text), x=x, y=y, text_anchor=anchor, **attributes)


def canvas(width: float, height: float, *children: str) -> str:
    box = f"0 0 {width:g} {height:g}"
    return tag("svg", *children, xmlns="http://www.w3.org/2000/svg", viewBox=box, font_family=FONT)
