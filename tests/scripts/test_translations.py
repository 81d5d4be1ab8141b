import gettext
from io import BytesIO

import pytest
from babel.messages import Message

from scripts.marked import Mark, in_catalog, in_python, in_template, marks
from scripts.translations import ADVICE, MO, Polish, as_mo, fault, faults, read, updated


@pytest.fixture(scope="module")
def wanted():
    return updated(read(), marks())


def refuse(found):
    if found := list(found):
        pytest.fail("\n".join([*found, "", ADVICE]), pytrace=False)


def test_every_marked_text_is_translated_with_its_placeholders_and_figures(wanted):
    refuse(faults(wanted))


def test_no_translation_has_outlived_its_text(wanted):
    stored = read()
    unused = [message for message in stored if message.id and not wanted.get(message.id, message.context)]
    refuse(f"no longer used: “{message.id}”" for message in [*unused, *stored.obsolete.values()])


def test_the_compiled_catalog_is_in_step(wanted):
    refuse([] if MO.read_bytes() == as_mo(wanted) else ["django.mo is out of step"])


@pytest.mark.parametrize(
    ("n", "word"),
    [(0, "modułów"), (1, "moduł"), (2, "moduły"), (5, "modułów"), (12, "modułów"), (22, "moduły")],
)
def test_plurals_follow_polish_grammar(n, word):
    compiled = gettext.GNUTranslations(BytesIO(MO.read_bytes()))
    assert compiled.ngettext("%(n)s panel", "%(n)s panels", n) == f"%(n)s {word}"


@pytest.mark.parametrize(
    ("source", "polish", "expected"),
    [
        ("1.25 × {i:.1f} A of 2,500", "1,25 × {i:.1f} A z 2500", None),
        ("Roof", "", "not translated"),
        (("{n} day", "{n} days"), ("{n} dzień", "{n} dni", ""), "not translated"),
        (("{n} day", "{n} days"), ("{n} dzień", "{n} dni"), "not translated"),
        ("{volts:.1f} V", "{volts:.0f} V", "placeholders or tags differ"),
        ("<b>%(kwh)s</b>", "<b>%(kwh)s", "placeholders or tags differ"),
        ("%(kwh)s, half", "%(kwh)s, %", "a percent sign must be doubled"),
        ("1.25 × Isc", "1,15 × Isc", "figures differ"),
    ],
)
def test_faults_are_named(source, polish, expected):
    assert fault(Message(source, polish)) == expected


def test_an_update_keeps_translations_and_doubts_and_drops_what_is_gone():
    old = Polish()
    old.add("Roof", "Dach")
    old.add("Face", "Twarz", flags=["fuzzy"])
    old.add("Gone", "Nie ma")
    new = updated(old, [(Mark(text), "a.py") for text in ("Roof", "Face", "New")])
    assert (new["Roof"].string, new.get("Gone")) == ("Dach", None)
    assert list(faults(new)) == ["marked fuzzy: “Face” (a.py)", "not translated: “New” (a.py)"]


def test_marks_are_found_in_each_kind_of_source():
    python = (
        'Text("a " "{b}", b=Plural("one", "many", 2)); pgettext_lazy("c", "d"); gettext(name); print("no")'
    )
    assert list(in_python(python)) == [Mark("a {b}"), Mark("one", "many"), Mark("d", context="c")]
    template = """_('no') {% translate "It's 5%" context "c" %} {{ day|date:_("j M") }}
        {% blocktranslate trimmed count n=2 %}{{ n }}
        day{% plural %}{{ n }} days{% endblocktranslate %}"""
    expected = [Mark("It's 5%%", context="c"), Mark("j M"), Mark("%(n)s day", "%(n)s days")]
    assert list(in_template(template)) == expected
    assert list(in_catalog('model,notes\nA,"Old, slow."\nB,')) == [Mark("Old, slow.")]
