"""A small sound file for every reader."""

import datetime as dt
import io
import json
from functools import cache

from PIL import Image

from tests import meter_files, production_files, weather_files
from tests.catalog.importers.conftest import PAN
from tests.catalog.importers.test_pvsyst import OND
from tests.project_files import version_1

PANELS = [
    ["manufacturer", "model", "p_mp_w", "v_oc_v", "v_mp_v", "i_sc_a", "i_mp_a", "beta_voc_pct"],
    ["Maker", "P250", 250, 37.89, 30.15, 8.61, 8.29, -0.3],
    ["Maker", "P540", 540, 49.5, 41.65, 13.847, 12.965, -0.282],
]
HORIZON = [["Azimuth", "Height"], [0, 1.5], [90, 12], [180, 3], [270, 7.5]]
CEC = """Name,STC,PTC,A_c,N_s,I_sc_ref,V_oc_ref,I_mp_ref,V_mp_ref,alpha_sc,beta_oc,T_NOCT,gamma_r
Units,,,m2,,A,V,A,V,A/K,V/K,C,%/K
Maker P250,250,226,1.63,60,8.61,37.89,8.29,30.15,0.004,-0.114,45,-0.43
"""


def text(rows):
    return "\n".join(";".join(map(str, row)) for row in rows).encode()


def cells(data):
    return [line.split(";") for line in data.decode().splitlines()]


def prices():
    hours = (dt.datetime(2025, month, 1, hour) for month in range(1, 13) for hour in range(24))
    return text([["Time", "Price PLN/MWh"], *([hour, 300 + hour.hour] for hour in hours)])


def picture(kind="PNG"):
    Image.radial_gradient("L").convert("RGB").resize((40, 20)).save(file := io.BytesIO(), kind)
    return file.getvalue()


def production():
    return production_files.csv({"Power (kW)": production_files.log(minutes=60).kw}, sep=";")


@cache
def project():
    return json.dumps(version_1()).encode()


# By the last word of the route that takes it.
SOUND = {
    "catalog-imports": PAN.encode,
    "meter-files": meter_files.plain,
    "production": production,
    "prices": prices,
    "logo": picture,
    "project-imports": project,
}
VARIANTS = {
    "PAN": ("catalog-imports", PAN.encode),
    "OND": ("catalog-imports", OND.encode),
    "CEC list": ("catalog-imports", CEC.encode),
    "equipment table": ("catalog-imports", lambda: text(PANELS)),
    "equipment workbook": ("catalog-imports", lambda: meter_files.workbook(PANELS)),
    "meter table": ("meter-files", meter_files.plain),
    "meter register": (
        "meter-files",
        lambda: meter_files.table("Time;Meter reading kWh", "{t:%d.%m.%Y %H:%M};{total}"),
    ),
    "meter workbook": ("meter-files", lambda: meter_files.workbook(cells(meter_files.plain()))),
    "Green Button": ("meter-files", lambda: meter_files.green_button((72, 1, 0, [500] * 48))),
    "production log": ("production", production),
    "production months": ("production", lambda: production_files.totals("2023-01", [100] * 12, "MS")),
    "prices": ("prices", prices),
    "price workbook": ("prices", lambda: meter_files.workbook(cells(prices()))),
    "PNG": ("logo", picture),
    "JPEG": ("logo", lambda: picture("JPEG")),
    "horizon table": ("horizon", lambda: text(HORIZON)),
    "horizon workbook": ("horizon", lambda: weather_files.xlsx(HORIZON)),
    "horizon JSON": (
        "horizon",
        lambda: json.dumps(
            {"outputs": {"horizon_profile": [{"A": a - 180, "H_hor": h} for a, h in HORIZON[1:]]}}
        ).encode(),
    ),
}
