"""A version 1 project file, written without the exporter. Every release must open it as it is."""

import base64
import json
import zlib

import numpy as np
from django.core.files.uploadedfile import SimpleUploadedFile

from sizing.weather.synthesis import built_in_year


def packed(values):
    values = np.asarray(values, "<f4")
    return {
        "shape": list(values.shape),
        "float32": base64.b64encode(zlib.compress(values.tobytes())).decode(),
    }


def as_upload(document):
    data = document if isinstance(document, bytes) else json.dumps(document).encode()
    return SimpleUploadedFile("project.json", data)


def version_1():
    year = built_in_year(52.23, 21.012)
    series = {name: packed(getattr(year, name)) for name in ("ghi", "dni", "dhi", "temp_air", "wind_speed")}
    metered = np.full((28, 24), 0.5)
    metered[3, 4] = np.nan
    return {
        "format": "pvweb-project",
        "version": 1,
        "project": {
            "name": "Dom w Łodzi",
            "kind": "grid",
            "place": "Warszawa",
            "latitude": 52.23,
            "longitude": 21.012,
            "zone": "III",
            "voc_cold_c": -20,
            "vmp_cold_c": 0,
            "vmp_hot_c": 70,
            "consumption_method": "meter",
            "yearly_kwh": [4000],
            "monthly_kwh": [],
            "residents": 4,
            "heating": "other",
            "heated_area_m2": 130,
            "electric_hot_water": False,
            "added_residents": 0,
            "added_heat_pump_kwh": 0,
            "added_hot_water_kwh": 0,
            "added_car_km": 5000,
            "self_consumption_share": 0.3,
            "export_credit_share": 0.8,
            "mounting": "open_rack",
            "dc_loss_pct": 12,
            "subhourly": True,
            "horizon": [[90, 5], [270, 8]],
            "compare_tilt": None,
            "faces": [
                {
                    "tilt": 30,
                    "azimuth": 170,
                    "shading_pct": 2,
                    "panel_count": 7,
                    "width_m": 9,
                    "length_m": 5,
                    "margin_m": 0.3,
                    "gap_mm": 20,
                    "orientation": "portrait",
                    "obstacles": [{"left_m": 1, "bottom_m": 3, "width_m": 0.8, "length_m": 0.8}],
                }
            ],
        },
        "steps_done": 5,
        "client": {"name": "Client Ż", "address": "Street 1\nTown"},
        "panel": {
            "manufacturer": "Maker",
            "model": "P250",
            "p_mp_w": 250,
            "v_oc_v": 37.89,
            "v_mp_v": 30.15,
            "i_sc_a": 8.61,
            "i_mp_a": 8.29,
            "beta_voc_pct": -0.3,
            "max_system_v": 1000,
            "max_fuse_a": 15,
            "length_mm": 1640,
            "width_mm": 992,
        },
        "inverters": [
            {
                "datasheet": {
                    "manufacturer": "Maker",
                    "model": "I1500",
                    "kind": "hybrid",
                    "phases": 1,
                    "ac_rated_w": 1500,
                    "ac_max_a": 7,
                    "dc_max_v": 450,
                    "mppt_min_v": 175,
                    "mppt_max_v": 450,
                    "start_v": 150,
                    "pv_max_wp": 3000,
                    "mppts": [{"i_max_a": 13, "i_sc_max_a": 16, "string_inputs": 1}],
                },
                "units": 1,
                "strings": [{"mppt": 1, "panels": 7, "parallel": 1, "face": 1}],
            }
        ],
        "wiring": {"dc_length_m": 22, "ac_length_m": 7},
        "economics": {
            "values": {"currency": "PLN", "cost_per_kwp": 3300, "battery_kind": "catalog"},
            "entered_on": {"cost_per_kwp": "2026-03-04"},
            "battery": {"manufacturer": "Maker", "model": "B2", "usable_kwh": 2},
            "prices": {
                "per_kwh": [[0.25] * 24] * 12,
                "first_month": "2025-01",
                "last_month": "2025-12",
                "is_monthly": False,
                "currency": "PLN",
            },
            "price_file_name": "prices.csv",
        },
        "off_grid": None,
        "meter_file": {
            "summary": {
                "first_day": "2024-01-01",
                "last_day": "2024-01-28",
                "import_kwh": 335.5,
                "export_kwh": 0,
                "step_minutes": 60,
                "unit": "kWh",
                "measured_days": 27.96,
                "missing_hours": 1,
                "longest_gaps": [{"start": "2024-01-04 04:00:00", "hours": 1}],
                "warnings": ["A short record."],
            },
            "hours": {
                "last_day": "2024-01-28",
                "import_kwh": packed(metered),
                "is_coarse": packed(np.zeros((28, 24))),
            },
        },
        "weather_file_name": "year.csv",
        "weather": {
            "latitude": 52.23,
            "longitude": 21.012,
            "elevation_m": 100,
            "step_minutes": 60,
            "offset_minutes": 30,
            "sampling": "mean",
            "source": "pvgis",
            "warnings": ["Gaps were filled."],
            **series,
        },
    }
