from concurrent.futures import ThreadPoolExecutor

from pvweb.datadir import secret_key


def test_all_who_start_at_once_get_one_private_key(tmp_path):
    with ThreadPoolExecutor(16) as pool:
        (key,) = set(pool.map(secret_key, [tmp_path] * 64))
    assert len(key) >= 50
    assert (tmp_path / "secret-key").stat().st_mode & 0o777 == 0o600


def test_each_site_has_its_own_key_even_after_a_write_was_cut_short(tmp_path_factory):
    first, second = tmp_path_factory.mktemp("a"), tmp_path_factory.mktemp("b")
    (second / "secret-key").touch()
    assert secret_key(second) not in ("", secret_key(first))
