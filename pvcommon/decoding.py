"""Bytes to text, however the file was saved."""

import codecs
import re
import unicodedata

from pvcommon.messages import InputError, Text

_MARKS = (  # UTF-32 first: its mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY_STARTS = (b"%PDF-", b"PK\x03\x04", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff", b"\xd0\xcf\x11\xe0")
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1b-\x1f\ufffd]")
_SAMPLE = 65536
# ą ł ż ś ź ę ń ć and their capitals in cp1250; in cp1252 mostly signs that seldom touch a letter.
_POLISH = re.compile(
    rb"[A-Za-z][\xb9\xbf\x9c\x9f\xa5\xa3\xaf\x8c\x8f\xe6\xc6]|[\xb3\xa3\xaf\x8c\x8f\x9c][A-Za-z\xf3]"
)
_POLISH_OR_WESTERN = re.compile(rb"[a-ln-z]\xb3|\xf1(?![aeiou])|\xf3[wrdb]|[ijz]\xea|\xea[dbgk]")
_LATIN2 = re.compile(rb"[A-Za-z][\xb6\xb1\xbc][A-Za-z\xe6]")


def decode(data: bytes) -> str:
    """Text with `\\n` line ends and no byte-order mark or NUL. Refuses what is not text."""
    text = "" if data.startswith(_BINARY_STARTS) else _to_text(data)
    sample = text[:_SAMPLE]
    if (data and not text) or len(_CONTROL.findall(sample)) > max(1, len(sample) // 100):
        raise InputError(Text("This is not a text file. If it is an archive, unpack it first."))
    for unwanted in "\0\ufeff\u200b\x1a":
        text = text.replace(unwanted, "")
    if not text or text.isspace():
        raise InputError(Text("The file is empty."))
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def _to_text(data: bytes) -> str:
    if wide := _wide_encoding(data):
        return data.decode(wide, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        data = data.removeprefix(codecs.BOM_UTF8)
        sample = data[: 16 * _SAMPLE]
        return data.decode("utf-8" if _is_mostly_utf8(sample) else _code_page(sample), "replace")


def _is_mostly_utf8(sample: bytes) -> bool:
    """One stray byte must not garble every other letter. A code page seldom forms valid sequences."""
    text = sample.decode("utf-8", "replace")
    faults = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - faults > 2 * faults


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if abs(even - odd) > 0.3 * min(len(data), _SAMPLE):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(sample: bytes) -> str:
    """Statistical detectors misjudge a table whose only letters are a few column names."""
    if _LATIN2.search(sample):
        return "iso-8859-2"
    return "cp1250" if _POLISH.search(sample) or _POLISH_OR_WESTERN.search(sample) else "cp1252"
