import pytest

from catalog.starter import load_starter_catalog
from tests.pages import submit


@pytest.fixture
def at_step(client, db):
    """`at_step(3)` starts a guest's project and takes the defaults up to that step."""

    def at_step(number, **site):
        if number >= 4:
            load_starter_catalog()
        page = client.post("/projects/new/", follow=True)
        for done in range(1, number):
            page = submit(client, page, site if done == 1 else None)
        return page

    return at_step
