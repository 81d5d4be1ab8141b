import math
from types import SimpleNamespace

import pytest
from rest_framework import serializers
from rest_framework.exceptions import NotFound

from catalog.api.equipment import InverterField, PanelField
from catalog.api.strict import StrictSerializer, TextField
from catalog.specs import InverterSpec, PanelSpec
from pvcommon.messages import Text


class Lenient(serializers.Serializer):
    count = serializers.IntegerField()


class Question(StrictSerializer):
    panel = PanelField(required=False)
    inverter = InverterField(required=False)
    numbers = serializers.ListField(child=serializers.FloatField(), required=False)
    rows = Lenient(many=True, required=False)
    message = TextField()


def ask(user=None, **data):
    question = Question(data=data, context={"request": SimpleNamespace(user=user)})
    question.is_valid()
    return question


def path_to(errors):
    """The keys that lead to the first message."""
    if isinstance(errors, str):
        return []
    key = next(iter(errors)) if isinstance(errors, dict) else next(n for n, item in enumerate(errors) if item)
    return [] if isinstance(errors[key], str) else [key, *path_to(errors[key])]


@pytest.mark.parametrize(
    ("data", "path"),
    [
        ({"colour": 1}, ["colour"]),
        ({"numbers": [1, math.nan]}, ["numbers", 1]),
        ({"numbers": ["-inf"]}, ["numbers", 0]),
        ({"numbers": [10**400]}, ["numbers", 0]),
        ({"numbers": [True]}, ["numbers", 0]),
        ({"rows": [{"count": 1}, {"count": 1, "colour": 1}]}, ["rows", 1, "colour"]),
        ({"panel": 7}, ["panel"]),
        ({"panel": "no id"}, ["panel"]),
        ({"panel": {"voc": 40}}, ["panel", "voc"]),
        ({"panel": {"i_sc_a": True}}, ["panel", "i_sc_a"]),
        ({"panel": {"cells_in_series": 10**400}}, ["panel", "cells_in_series"]),
        ({"panel": {"beta_voc_pct": -0.003}}, ["panel", "beta_voc_pct"]),
        ({"panel": {"beta_voc_v": 0.16}}, ["panel", "beta_voc_v"]),
        ({"panel": {"beta_voc_v": -163, "v_oc_v": 40}}, ["panel", "beta_voc_v"]),
        ({"panel": {"beta_voc_v": -0.16, "v_oc_v": 0}}, ["panel", "v_oc_v"]),
        ({"panel": {"beta_voc_v": -0.16, "beta_voc_pct": -0.3}}, ["panel", "beta_voc_v"]),
        ({"inverter": {"mppts": [{}, {"amps": 1}]}}, ["inverter", "mppts", 1, "amps"]),
        ({"inverter": {"mppts": [{"string_inputs": 0}]}}, ["inverter", "mppts", 0, "string_inputs"]),
        ({"inverter": {"mppts": [None]}}, ["inverter", "mppts", 0]),
        ({"inverter": {"efficiency_points": [[9, math.nan]]}}, ["inverter", "efficiency_points", 0, 1]),
    ],
)
def test_bad_input_is_refused_by_field(data, path):
    assert path_to(ask(**data).errors) == path


def test_inline_figures_may_be_absent_or_null():
    question = ask(
        panel={"p_mp_w": None, "bifacial": None, "model": ""}, inverter={"kind": None, "mppts": None}
    )
    assert question.validated_data == {"panel": PanelSpec(), "inverter": InverterSpec()}


def test_a_coefficient_in_volts_needs_voc():
    assert ask(panel={"beta_voc_v": -0.163, "v_oc_v": 40.66}).validated_data["panel"].beta_voc_v == (
        pytest.approx(-0.163)
    )
    assert ask(panel={"beta_voc_v": -0.163}).validated_data["panel"].beta_voc_pct is None


def test_an_id_works_only_for_those_who_see_the_entry(private_panel, owner, outsider):
    assert ask(owner, panel=str(private_panel.pk)).validated_data["panel"] == private_panel.spec
    with pytest.raises(NotFound):
        ask(outsider, panel=str(private_panel.pk))


def test_a_text_is_shown_as_a_sentence():
    assert Question({"message": Text("{volts:.0f} V", volts=473.1)}).data == {"message": "473 V"}
