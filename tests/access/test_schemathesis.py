"""Requests generated from our OpenAPI never give a 5xx. PVWEB_FUZZ=30 tries 30 times as many."""

import json
import os
import re

import pytest
import schemathesis
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from tests.access import files, routes
from tests.meter_files import upload

DEPTH = int(os.environ.get("PVWEB_FUZZ", 1))
UUID = re.compile(r"[0-9a-f-]{36}")
STRINGS = [{"mppt": 1, "panels": 7}]
SITE = {"latitude": 52.23, "longitude": 21.012}


def sound_bodies(ids, api):
    """One that each route accepts, by the route's last word. Generated fields are laid over it."""
    entries = {"panels": "panel", "inverters": "inverter", "batteries": "battery"}
    return {
        **{
            kind: api.get(f"/api/v1/{kind}/{ids[key]}/").json() | {"model": "New"}
            for kind, key in entries.items()
        },
        "array-size": {
            "annual_consumption_kwh": 4000,
            "specific_yield_kwh_per_kwp": 940,
            "panel_p_mp_w": 330,
        },
        "string-checks": {
            "panel": ids["panel"],
            "inverter": ids["inverter"],
            "temperatures": "III",
            "strings": STRINGS,
        },
        "off-grid-size": {"daily_kwh": 5},
        "weather": {"source": "built-in", **SITE},
        "sweeps": {"weather": ids["weather"], "arrays": [{"kwp": 5, "tilt": 35, "azimuth": 180}]},
        "designs": {
            "weather": ids["weather"],
            "panel": ids["panel"],
            "faces": [{"tilt": 30, "azimuth": 180, "panel_count": 7}],
        },
        "projects": SITE | {"weather": ids["weather"]},
    }


def real_address(path, ids):
    shape = re.sub(r"\{.*?\}", "[^/]+", path)
    known = (url for url in routes.FOR_THE_OWNER + routes.NEED_A_TOKEN if re.fullmatch(shape, url))
    return next(known).format(**ids)


def with_real_ids(value, ids, name=""):
    if isinstance(value, dict):
        return {
            key: with_real_ids(item, ids, key) for key, item in value.items() if key != "version" or item != 1
        }
    if isinstance(value, list):
        return [with_real_ids(item, ids, name) for item in value]
    return ids.get(name, value) if isinstance(value, str) and UUID.fullmatch(value) else value


def as_text(fields):
    pairs = fields.items() if isinstance(fields, dict) else ()
    clean = lambda value: str(value).encode(errors="replace").decode()  # noqa: E731
    return {clean(k): [*map(clean, v)] if isinstance(v, list) else clean(v) for k, v in pairs}


def send(api, case, url, body, word):
    if case.method == "GET":
        return api.get(url, as_text(case.query))
    if case.media_type == "multipart/form-data":
        file = {"file": upload(files.SOUND[word]())} if word in files.SOUND else {}
        return getattr(api, case.method.lower())(url, as_text(body) | file, format="multipart")
    return api.generic(case.method, url, json.dumps(body, default=str), "application/json")


@pytest.mark.parametrize("mode", list(GenerationMode))
def test_no_request_gives_a_server_error(api, ids, mode):
    schema, sound = (
        schemathesis.openapi.from_dict(api.get("/api/v1/schema/?format=json").json()),
        sound_bodies(ids, api),
    )
    api.raise_request_exception = False
    faults, accepted, operations = {}, set(), [found.ok() for found in schema.get_all_operations()]

    def attempt(case, body):
        url, word = real_address(case.path, ids), re.sub(r"/\{.*?\}", "", case.path).split("/")[-2]
        with transaction.atomic():
            response = send(api, case, url, with_real_ids(body(sound.get(word, {})), ids), word)
            transaction.set_rollback(True)
        if response.status_code >= 500:
            faults[f"{case.method} {case.path} {response.exc_info[1]!r:.200}"] = ascii(
                body({}) or case.query
            )[:400]
        elif response.status_code < 300:
            accepted.add(case.operation.label)

    def explore(operation):
        takes_input = bool(operation.body or operation.query)
        if not takes_input:
            return mode.is_positive and attempt(operation.Case(), lambda base: {})

        @settings(max_examples=4 * DEPTH, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(operation.as_strategy(generation_mode=mode), st.randoms(use_true_random=False))
        def run(case, chance):
            attempt(case, lambda base: case.body if operation.body else {})
            if isinstance(case.body, dict):
                few = dict(chance.sample(list(case.body.items()), min(len(case.body), chance.randint(0, 2))))
                attempt(case, lambda base: base | few)

        return run()

    for operation in operations:
        explore(operation)
    assert not faults, json.dumps(faults, indent=1)
    if mode.is_positive:
        assert {operation.label for operation in operations} - accepted <= {"POST /api/v1/project-imports/"}
