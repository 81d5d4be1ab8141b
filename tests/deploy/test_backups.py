"""Backups of a site on SQLite, by the manual's commands."""

import shlex
import shutil

from tests.deploy.compose import documented
from tests.server import Site


def test_a_running_site_is_backed_up_and_restored(tmp_path):
    backup, restore = (
        shlex.split(line, comments=True)[1:] for line in documented("running.md", "Backups").splitlines()
    )
    site, data, copy = Site(tmp_path), tmp_path / "data", tmp_path / backup[1]
    with site:
        partner = site.partner()
        kept = partner.outcome(partner.sweep(partner.weather()))
        assert site.run(*backup).returncode == 0
        later = partner.sweep(partner.weather())
        assert "File exists" in site.run(*backup).stderr
        assert "never overwritten" in site.run(*restore).stderr
    key = (data / "secret-key").read_text()
    shutil.rmtree(data)

    cut = shutil.copytree(copy, tmp_path / "cut") / "pvweb.sqlite3"
    cut.write_bytes(cut.read_bytes()[:-20000])
    assert "not a sound pvweb database" in site.run("restore", "cut").stderr

    assert site.run(*restore).returncode == 0
    assert (data / "secret-key").read_text() == key
    with site:
        assert partner.outcome(kept["id"]) == kept
        assert partner.get(f"sweeps/{later}/").status_code == 404
