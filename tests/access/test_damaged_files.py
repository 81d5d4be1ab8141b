"""A damaged file is read or refused in words. Weather and PDF files have this test beside their readers."""

import io
import json
import math
import os
import random
import re
import zipfile

import pytest
from django.db import transaction

from pvcommon.messages import InputError
from sizing.weather.horizon import read_horizon
from tests.access import files
from tests.cases import designed_project
from tests.meter_files import upload

TRIES = 20 * int(os.environ.get("PVWEB_FUZZ", 1))
NUMBERS = [
    b"",
    b"0",
    b"-1",
    b"1e308",
    b"1e-320",
    b"1e999",
    b"nan",
    b"inf",
    b"9" * 30,
    b"9999",
    b"0001",
    b"24",
    b"0,5",
    "²".encode(),
]
SPLINTERS = [*NUMBERS, b"\0", b"\xff", b'"', b";", b",", b"\n", b"\r", b"=", b"<", b"+99:99", b"x" * 300]
VALUES = [
    None,
    True,
    -1,
    0,
    0.5,
    1e308,
    10**30,
    "",
    "x" * 300,
    "\0",
    "\ud800",
    "0001-01-01",
    "9999-12-31",
    [],
    [[]],
    {},
    [None],
]


def damaged(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.8:
        return _in_a_sheet(data, chance)
    for _ in range(chance.randint(1, 3)):
        start, numbers = chance.randrange(len(data) + 1), list(re.finditer(rb"\d+(\.\d+)?", data))
        end, new = start + chance.choice([0, 1, 5, 200]), chance.choice(SPLINTERS)
        if numbers and chance.random() < 0.5:
            (start, end), new = chance.choice(numbers).span(), chance.choice(NUMBERS)
        elif chance.random() < 0.2:
            new = data[start:end] * 2
        data = data[:start] + new + data[end:]
    return data[: chance.randrange(len(data) + 1)] if chance.random() < 0.1 else data


def _in_a_sheet(data, chance):
    """Damage to the archive itself would stop at its checksum."""
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            is_data = "sheets/" in name or "Strings" in name
            new.writestr(
                name, damaged(old.read(name), chance) if is_data and chance.random() < 0.5 else old.read(name)
            )
    return file.getvalue()


def status_of(api, url, data):
    with transaction.atomic():
        response = api.post(url, {"file": upload(data)}, format="multipart")
        transaction.set_rollback(True)
    assert response.status_code in (200, 201, 400, 413) and response.json()
    assert "Traceback" not in response.text
    return response.status_code


def horizon_status(data):
    try:
        points = read_horizon(data)
    except InputError as error:
        assert str(error)
        return 400
    assert all(0 <= azimuth <= 360 and math.isfinite(height) and height <= 90 for azimuth, height in points)
    return 201


@pytest.mark.parametrize("kind", files.VARIANTS)
def test_a_damaged_file_is_read_or_refused(api, kind):
    word, make = files.VARIANTS[kind]
    prefix = f"projects/{designed_project(api).pk}/" if word in ("prices", "production") else ""
    url = f"/api/v1/{'company/' if word == 'logo' else prefix}{word}/"
    read = horizon_status if word == "horizon" else lambda data: status_of(api, url, data)
    sound = make()
    assert read(sound) == 201
    for seed in range(TRIES):
        print("seed", seed)
        read(damaged(sound, random.Random(seed)))


def places_in(value):
    for key in list(value)[:40] if isinstance(value, dict) else range(min(len(value), 2)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places_in(value[key])


def test_a_damaged_project_file_is_read_or_refused(api):
    url = "/api/v1/project-imports/"
    assert status_of(api, url, files.project()) == 201
    for seed in range(2 * TRIES):
        chance, document = random.Random(seed), json.loads(files.project())
        parent, key = chance.choice(list(places_in(document)))
        if chance.random() < 0.15:
            del parent[key]
        else:
            parent[key] = chance.choice(VALUES)
        print("seed", seed, key)
        status_of(api, url, json.dumps(document).encode() if seed % 8 else damaged(files.project(), chance))
