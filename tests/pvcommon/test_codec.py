import json
from dataclasses import dataclass

import numpy as np

from pvcommon import codec
from pvcommon.messages import Plural, Text, translator


@dataclass(frozen=True)
class Stored:
    series: codec.Floats
    notes: tuple[Text, ...]
    total: float
    added_later: int = 7


def test_values_survive_json_and_gain_new_defaults():
    note = Text(
        "{count} reach {volts:.0f} V", count=Plural("{n} panel", "{n} panels", 11), volts=np.float64(473.06)
    )
    data = json.loads(json.dumps(codec.dump(Stored(np.array([[1.5, 2.0]]), (note,), np.float64(3)))))
    del data["added_later"]
    back = codec.load(Stored, data)
    assert back.series.tolist() == [[1.5, 2.0]]
    assert [str(text) for text in back.notes] == ["11 panels reach 473 V"]
    assert (back.total, back.added_later) == (3, 7)


def test_numbers_follow_the_readers_language(monkeypatch):
    text = Text("{energy} kWh at {name}", energy=5400.5, name="{x}. 1,5")
    assert str(text) == "5,400.5 kWh at {x}. 1,5"
    monkeypatch.setattr(translator, "language", lambda: "pl")
    assert str(text) == "5\u00a0400,5 kWh at {x}. 1,5"
