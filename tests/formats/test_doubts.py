"""Files whose meaning would change in silence if they were read naively."""

import pytest

from analyses.kinds.errors import InputError
from faulttrees.formats.openpsa import read_open_psa

TIME, P = "<system-mission-time/>", '<parameter name="p"/>'


def number(value):
    return f'<float value="{value}"/>'


def read(expression, unit="float", value=None, **other_files):
    text = f"""<opsa-mef><define-fault-tree name="T">
    <define-gate name="Top"><event name="A"/></define-gate>
    <define-basic-event name="A">{expression}</define-basic-event>
    <define-parameter name="p" unit="{unit}">{value or number(0.1)}</define-parameter>
    </define-fault-tree></opsa-mef>"""
    files = {"model.xml": text, **other_files}
    return read_open_psa({name: content.encode() for name, content in files.items()})


@pytest.mark.parametrize(
    ("unit", "arguments", "cause"),
    [
        ("years-1", P + number(1), "1 may be in years or in hours"),
        ("fit", f"<mul>{P}{number(1e-9)}</mul>{TIME}", "1e-09 would convert it again"),
        ("years-1", f"<div>{P}{number(8766)}</div>{TIME}", "8766 would convert it again"),
    ],
)
def test_a_unit_that_may_be_converted_twice_is_refused(unit, arguments, cause):
    with pytest.raises(InputError, match=f"line 3: in event 'A', .*{cause}"):
        read(f"<exponential>{arguments}</exponential>", unit)


def test_a_value_cannot_be_included_twice():
    with pytest.raises(InputError, match="half is included a second time"):
        read("<mul>" + '<xi:include href="half"/>' * 2 + "</mul>", half=number(0.5))


def test_mod_of_fractions_is_warned_of():
    (warning,) = read(f"<mod>{number(0.75)}{number(0.5)}</mod>").warnings
    assert "SCRAM cuts the arguments" in warning.message


def test_the_mission_time_may_come_through_a_parameter():
    library = read(f"<exponential>{number(1e-4)}{P}</exponential>", "hours", TIME)
    assert library.events["A"].model.type == "rate"
