"""Where a year of weather came from, and how far a yield computed from it can be trusted."""

from dataclasses import dataclass

from pvcommon.messages import Text


@dataclass(frozen=True)
class Source:
    label: Text
    uncertainty_pct: float  # ± on the yearly yield
    is_estimate: bool  # the hours are synthesised
    note: Text


_SATELLITE = Text(
    "Satellite data. The uncertainty is our assumption for such data, not measured at this site."
)
_STATION = Text(
    "Weather station data, often partly modelled and decades old. The uncertainty is our assumption."
)
_UNKNOWN = Text("The origin of these data is not known to us. The uncertainty is our assumption.")

SOURCES: dict[str, Source] = {
    "built-in": Source(
        Text("Built-in climate"),
        10,
        True,
        Text(
            "The hours are synthesised from long-term means. Use PVGIS or a weather file for a final design."
        ),
    ),
    "monthly-means": Source(
        Text("Monthly means"),
        8,
        True,
        Text("The hours are synthesised from the means that you typed. The uncertainty is our assumption."),
    ),
    "pvgis": Source(Text("PVGIS typical year"), 5, False, _SATELLITE),
    "nsrdb": Source(Text("NSRDB file"), 5, False, _SATELLITE),
    "epw": Source(Text("EPW file"), 8, False, _STATION),
    "tmy3": Source(Text("TMY3 file"), 8, False, _STATION),
    "tmy2": Source(Text("TMY2 file"), 8, False, _STATION),
    "sam": Source(Text("SAM weather file"), 8, False, _UNKNOWN),
    "polish-ministry": Source(
        Text("Polish ministry typical year"),
        20,
        False,
        Text("These years hold 9–22% less sunlight than PVGIS, so the real yield is likely to be higher."),
    ),
    "table": Source(Text("Table of irradiance"), 10, False, _UNKNOWN),
}
