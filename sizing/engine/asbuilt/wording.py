"""The check's answers as sentences."""

from pvcommon.messages import Plural, Text
from sizing.engine.asbuilt.check import AsBuilt, Outlook
from sizing.engine.asbuilt.periods import ABOVE, BELOW, UNKNOWN, WITHIN, Period


def headline(total: Period) -> Text:
    figures = {"kwh": total.measured_kwh, "share": total.ratio}
    if total.verdict == BELOW:
        return Text(
            "{kwh:,.0f} kWh measured, {share:.0%} of the expected: a shortfall beyond ordinary weather",
            **figures,
        )
    return {
        WITHIN: Text(
            "{kwh:,.0f} kWh measured, {share:.0%} of the expected: within the ordinary range", **figures
        ),
        ABOVE: Text(
            "{kwh:,.0f} kWh measured, {share:.0%} of the expected: above the ordinary range", **figures
        ),
        UNKNOWN: Text(
            "{kwh:,.0f} kWh measured, {share:.0%} of the expected: too little to judge by", **figures
        ),
    }[total.verdict]


def advice(check: AsBuilt) -> Text:
    total = check.total
    band = total.tolerance.total
    if total.verdict == BELOW:
        return Text(
            "A sound system would be within ±{band:.0%}. Look for outages, a dead string, shade, snow, "
            "dirt or an "
            "export limit, and check that the project matches what was built.",
            band=band,
        )
    if total.verdict == ABOVE:
        return Text(
            "A system as designed would be within ±{band:.0%}. The design's losses or sunlight may be too "
            "cautious, "
            "or the array is larger than the project says.",
            band=band,
        )
    if total.verdict == UNKNOWN:
        return Text("So few days can differ by ±{band:.0%} with no fault. Upload a longer period.", band=band)
    if low := sum(month.verdict == BELOW for month in check.months):
        return Plural(
            "The total is within ±{band:.0%}, but {n} month falls short by more than its own range. Look "
            "at it below.",
            "The total is within ±{band:.0%}, but {n} months fall short by more than their own range. "
            "Look at them below.",
            low,
            band=band,
        )
    return Text("A sound system can differ by ±{band:.0%} here. A smaller fault would not show.", band=band)


def panels_answer(outlook: Outlook) -> Text:
    figures = {"kwh": round(outlook.yearly_kwh, -1), "demand": outlook.demand_kwh}
    if outlook.more_panels is None:
        return Text("The panels make next to nothing, so more of them would not help.")
    if not outlook.more_panels:
        return Text(
            "No more panels are needed: about {kwh:,.0f} kWh a year meets your {demand:,.0f} kWh.", **figures
        )
    return Plural(
        "{n} more panel would raise about {kwh:,.0f} kWh a year to the {demand:,.0f} kWh that you use.",
        "{n} more panels would raise about {kwh:,.0f} kWh a year to the {demand:,.0f} kWh that you use.",
        outlook.more_panels,
        **figures,
    )


def panels_notes(check: AsBuilt) -> list[Text]:
    outlook = check.outlook
    notes = {
        Text("This is the design's year, scaled by how the measured time compares."): outlook.is_measured,
        Text(
            "This is the design's own year: the measured time is too short to correct it."
        ): not outlook.is_measured,
        Text(
            "Find the shortfall's cause first. Extra panels needed if the system worked as designed: {n}.",
            n=outlook.more_panels_as_designed,
        ): check.total.verdict == BELOW,
        Text(
            "Check the strings again before adding any: more panels raise voltage or current, and may "
            "exceed the "
            "inverter's limits or the roof. The count assumes that they yield as much as the present ones."
        ): outlook.more_panels,
    }
    return [note for note, applies in notes.items() if applies]
