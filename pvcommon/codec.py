"""Frozen values to and from the JSON that the database stores.

What is stored must load in every later release: give each new dataclass field a default, and never
rename one.
"""

import base64
import zlib
from typing import Any, TypeVar, get_origin

import numpy as np
from cattrs.preconf.json import make_converter
from numpy.typing import NDArray

from pvcommon.messages import Plural, Text

T = TypeVar("T")
Floats = NDArray[np.float64]

_converter = make_converter()


def dump(value: Any) -> Any:
    """Plain JSON data for a dataclass, a `Text`, or a list of them."""
    return _converter.unstructure(value)


def load(kind: type[T], data: Any) -> T:
    """The reverse of `dump`. Arrays come back read-only, at single precision."""
    return _converter.structure(data, kind)


def _dump_text(text: Text) -> dict[str, Any]:
    params = {name: _dump_text(v) if isinstance(v, Text) else v for name, v in text.params.items()}
    plural = {"plural": text.plural} if isinstance(text, Plural) else {}
    return {"template": text.template, "params": params, **plural}


def _load_text(data: dict[str, Any], _kind: Any = None) -> Text:
    params = {name: _load_text(v) if isinstance(v, dict) else v for name, v in data["params"].items()}
    if "plural" in data:
        return Plural(data["template"], data["plural"], data["params"]["n"], **params)
    return Text(data["template"], **params)


def _dump_array(array: Floats) -> dict[str, Any]:
    packed = zlib.compress(np.ascontiguousarray(array, "<f4").tobytes(), 1)
    return {"shape": list(array.shape), "float32": base64.b64encode(packed).decode()}


def _load_array(data: dict[str, Any], _kind: Any) -> Floats:
    raw = zlib.decompress(base64.b64decode(data["float32"]))
    array = np.frombuffer(raw, "<f4").astype(np.float64).reshape(data["shape"])
    array.flags.writeable = False
    return array


def _is_array(kind: Any) -> bool:
    return kind == Floats or (get_origin(kind) or kind) is np.ndarray


_converter.register_unstructure_hook(Text, _dump_text)
_converter.register_structure_hook(Text, _load_text)
_converter.register_unstructure_hook_func(_is_array, _dump_array)
_converter.register_structure_hook_func(_is_array, _load_array)
_converter.register_unstructure_hook(np.generic, lambda number: number.item())
