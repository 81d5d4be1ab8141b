"""The diagram's symbols as SVG. Each is centred on its wire at the origin, and hides the wire behind it."""

from typing import Literal

Symbol = Literal[
    "panel",
    "cable",
    "fuse",
    "surge",
    "isolator",
    "breaker",
    "inverter",
    "inverter_leftward",
    "controller",
    "battery",
    "meter",
    "grid",
    "loads",
]

_GAP = '<path d="M-14 0H14" stroke="#fff" stroke-width="5"/>'
_BOX = (
    '<rect x="-20" y="-20" width="40" height="40" fill="#fff"/><path d="M-20 20L20-20M-15-12h13M-15-7h13"/>'
)
_INVERTER = _BOX + '<path d="M1 10q3.5-7 7 0t7 0"/>'

SYMBOLS: dict[Symbol, str] = {
    "panel": '<rect x="-26" y="-15" width="52" height="30" fill="#e3f1f2"/><path d="M-26-15L-6 0L-26 15"/>',
    "cable": '<path d="M-5 8L5-8"/>',
    "fuse": '<rect x="-15" y="-6" width="30" height="12"/>',
    "surge": (
        '<circle r="2.5" fill="#1b2629"/><rect x="-7" y="10" width="14" height="22"/>'
        '<path d="M0 0V20M0 32V40M-10 40h20M-6 44h12M-2 48h4"/><path d="M-3 19h6L0 26z" fill="#1b2629"/>'
    ),
    "isolator": _GAP + '<path d="M-14 0L11-13M14-6V6"/><circle cx="10.5" r="3"/>',
    "breaker": _GAP + '<path d="M-14 0L11-13M10-4l8 8M10 4l8-8"/>',
    "inverter": _INVERTER,
    "inverter_leftward": f'<g transform="scale(-1 1)">{_INVERTER}</g>',
    "controller": _BOX + '<path d="M2 7h13M2 12h13"/>',
    "battery": (
        '<rect x="-22" y="-18" width="44" height="36" fill="#fff"/>'
        '<path d="M-14 0H-4M4 0H14M4-11V11"/><path d="M-4-6V6" stroke-width="3.5"/>'
    ),
    "meter": (
        '<rect x="-20" y="-18" width="40" height="36" fill="#fff"/>'
        '<path d="M-20-8H20M-12 5H12M-7 0L-12 5L-7 10M7 0L12 5L7 10"/>'
    ),
    "grid": '<circle r="18" fill="#fff"/><path d="M-11 0q5.5-12 11 0t11 0"/>',
    "loads": '<path d="M-17 17V-3L0-18L17-3V17z" fill="#fff"/>',
}
