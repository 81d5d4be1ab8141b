import pytest

from pvcommon.decoding import decode
from pvcommon.messages import InputError


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250", "iso-8859-2"]
)
def test_polish(encoding):
    assert decode("Wartość;Cała doba\r\n1;pobór\r".encode(encoding)) == "Wartość;Cała doba\n1;pobór\n"


@pytest.mark.parametrize("text", ["Données à Genève", "Año;España", "Zürich W/m² °C", "Cost £5, 3 m³"])
def test_western(text):
    assert decode(text.encode("cp1252")) == text


def test_stray_nul_bytes():
    assert decode(b'Data;kWh\n\0"2026"\0;1') == 'Data;kWh\n"2026";1'


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "empty"), (b" \n", "empty"), (b"%PDF-1.4", "not a text"), (bytes(range(256)), "not a text")],
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data)
