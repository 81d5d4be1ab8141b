import pytest

from catalog.models import Inverter, Panel


@pytest.fixture
def panel_figures():
    return {
        "model": "M 540",
        "p_mp_w": 540,
        "v_oc_v": 49.5,
        "v_mp_v": 41.65,
        "i_sc_a": 13.847,
        "i_mp_a": 12.965,
        "beta_voc_pct": -0.282,
    }


@pytest.fixture
def inverter_figures():
    return {"model": "C 1500", "ac_rated_w": 1500, "dc_max_v": 450, "mppt_min_v": 175, "mppt_max_v": 450}


@pytest.fixture
def owner(django_user_model):
    return django_user_model.objects.create_guest()


@pytest.fixture
def outsider(django_user_model):
    return django_user_model.objects.create_user("outsider")


@pytest.fixture
def public_panel(db, panel_figures):
    return Panel.objects.create(manufacturer="Słońce", **panel_figures)


@pytest.fixture
def private_panel(owner, panel_figures):
    return Panel.objects.create(owner=owner, manufacturer="Secret", **panel_figures)


@pytest.fixture
def public_inverter(db, inverter_figures):
    inverter = Inverter.objects.create(efficiency_points=[[1000, 970]], **inverter_figures)
    inverter.mppts.create(i_max_a=25, i_sc_max_a=40, string_inputs=2)
    inverter.mppts.create(i_max_a=12.5)
    return inverter


@pytest.fixture
def mppt_rows():
    """What a browser posts for rows of MPPTs, of which the first `saved` exist already."""

    def rows(*mppts, saved=0):
        cells = {f"mppts-{n}-{name}": value for n, row in enumerate(mppts) for name, value in row.items()}
        return {"mppts-TOTAL_FORMS": len(mppts), "mppts-INITIAL_FORMS": saved, **cells}

    return rows
