"""The result of a fault tree over time as figures, curves and a table."""

from analyses.kinds.numbers import format_number
from analyses.kinds.presentation import (
    Axis,
    Column,
    Figure,
    LineChart,
    Mark,
    Presentation,
    Series,
    Table,
)
from faulttrees.model.timeline import TimeDependentInputs, TimeDependentResult

_TIME_AXIS = Axis(title="Time (h)")
_PROBABILITY_AXIS = Axis(title="Probability")


def present(_inputs: TimeDependentInputs, result: TimeDependentResult) -> Presentation:
    return Presentation(
        accuracy=result.accuracy,
        method=f"{result.method} The estimated error of the integrals is below "
        f"{_power_of_ten_above(result.relative_error)} of their values.",
        warnings=result.warnings,
        figures=_figures(result),
        tables=_importance_tables(result),
        charts=[*_charts(result)],
    )


def _power_of_ten_above(error: float) -> str:
    return f"1e{int(f'{max(error, 1e-13):e}'.partition('e')[2]) + 1}"


def _band(level: int | None, mode: str) -> str:
    return f"In the band of SIL {level}, {mode}" if level else f"In no SIL band, {mode}"


def _unreliability_label(result: TimeDependentResult) -> str:
    return "Unreliability" if result.unreliability_exact else "Unreliability (Vesely)"


def _figures(result: TimeDependentResult) -> list[Figure]:
    at_end = "At the end of the mission"
    how = "Exact, as nothing is repaired" if result.unreliability_exact else "An approximation"
    rows = [
        ("Mean unavailability, PFDavg", result.pfd_avg, "", _band(result.pfd_sil, "low demand")),
        ("Mean frequency, PFH", result.pfh, "1/h", _band(result.pfh_sil, "high demand")),
        ("Peak unavailability", result.peak_unavailability, "", f"At {result.peak_time:g} h"),
        ("Unavailability", result.unavailability, "", at_end),
        ("Frequency", result.frequency, "1/h", at_end),
        ("Conditional intensity", result.conditional_intensity, "1/h", at_end),
        ("Expected failures", result.expected_failures, "", "Over the mission"),
        (_unreliability_label(result), result.unreliability, "", how),
        ("MTTF", result.mttf, "h", ""),
    ]
    return [
        *(
            Figure(label=label, text=format_number(value), unit=unit, note=note)
            for label, value, unit, note in rows
            if value is not None
        ),
        Figure(label="Mission time", text=f"{result.mission_time:g}", unit="h"),
    ]


def _charts(result: TimeDependentResult) -> list[LineChart]:
    def chart(key: str, title: str, axis: Axis, note: str, *marks: Mark) -> list[LineChart]:
        curve = result.curves.get(key)
        if curve is None or not curve.time:
            return []
        return [
            LineChart(
                id=key.replace("_", "-"),
                title=title,
                series=[Series(name=title, x=curve.time, y=curve.value)],
                x_axis=_TIME_AXIS,
                y_axis=axis,
                marks=list(marks),
                note=note,
            )
        ]

    per_hour = Axis(title="Per hour")
    pfd = Mark(axis="y", value=result.pfd_avg, label="PFDavg")
    pfh = Mark(axis="y", value=result.pfh or 0, label="PFH")
    return [
        *chart("unavailability", "Unavailability", _PROBABILITY_AXIS, "Q(t).", pfd),
        *chart(
            "frequency", "Failure frequency", per_hour, "W(t), how often the top event begins.", pfh
        ),
        *chart("conditional_intensity", "Conditional intensity", per_hour, "W / (1 - Q)."),
        *chart(
            "unreliability",
            _unreliability_label(result),
            _PROBABILITY_AXIS,
            "The top event has occurred at least once.",
        ),
    ]


def _importance_tables(result: TimeDependentResult) -> list[Table]:
    if not result.barlow_proschan or result.expected_failures is None:
        return []
    # Rounded, so that noise in the last digits does not order events that are equal.
    ranked = sorted(result.barlow_proschan.items(), key=lambda e: (-float(f"{e[1]:.7e}"), e[0]))
    return [
        Table(
            id="barlow-proschan",
            title="Which event completes the failure",
            columns=[
                Column(title="Event"),
                Column(
                    title="Barlow-Proschan",
                    definition="Integral of Birnbaum * w over the mission / expected failures",
                    numeric=True,
                ),
                Column(title="Expected failures", numeric=True),
            ],
            rows=[[name, share, share * result.expected_failures] for name, share in ranked],
        )
    ]
