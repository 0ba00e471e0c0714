"""The kind `second-opinion`: the solver's answer, checked by an independent method."""

from analyses.kinds.control import Control
from analyses.kinds.kind import Kind
from analyses.kinds.numbers import format_number
from analyses.kinds.presentation import Column, Figure, Presentation, Table
from faulttrees.checking.review import Review, SecondOpinionInputs, SecondOpinionResult
from faulttrees.checking.verdicts import DIGITS, describe_interval
from faulttrees.kinds.common import EXAMPLE_TREE, solve_top, warm_up_static

_DISAGREEMENT = "The two methods disagree. Do not rely on the result until the cause is known."


class _Phase(Control):
    """Lets a calculation that reports from 0 to 1 be a stretch of a longer one."""

    def __init__(self, whole: Control, start: float, end: float) -> None:
        super().__init__(whole.memory_mb)
        self.stop_flag = whole.stop_flag
        self._whole, self._start, self._length = whole, start, end - start

    def report(self, stage: str, progress: float) -> None:
        super().report(stage, progress)
        self._whole.report(stage, self._start + self._length * progress)


def _compute(inputs: SecondOpinionInputs, control: Control) -> SecondOpinionResult:
    review = Review(inputs, _Phase(control, 0, 0.2))
    answer = solve_top(inputs, _Phase(control, 0.2, 0.6), listed_cut_sets=inputs.listed_cut_sets)
    return review.judge(answer, _Phase(control, 0.6, 1))


def _present(inputs: SecondOpinionInputs, result: SecondOpinionResult) -> Presentation:
    subject = f"{result.top}, {inputs.configuration}" if inputs.configuration else result.top
    checks = Table(
        id="checks",
        title="Checks",
        columns=[
            Column(title=title) for title in ("Subject", "Verdict", "Solver", "Second opinion")
        ],
        rows=[[each.subject, each.verdict, each.solver, each.finding] for each in result.checks],
    )
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=[*[_DISAGREEMENT] * (result.verdict == "disagree"), *result.warnings],
        figures=[
            Figure(label="Verdict", text=result.verdict.capitalize(), note=subject),
            *_values(result),
        ],
        tables=[checks],
    )


def _values(result: SecondOpinionResult) -> list[Figure]:
    digits = DIGITS if result.tolerance else 4
    figures = []
    if result.solver_bounds:
        figures.append(Figure(label="Solver", text=result.solver_bounds.describe(), note="bounded"))
    elif result.solver_probability is not None:
        figures.append(
            Figure(label="Solver", text=format_number(result.solver_probability, digits))
        )
    if result.probability is not None:
        text, note = format_number(result.probability, digits), str(result.checked_by)
        figures.append(Figure(label="Second opinion", text=text, note=note.replace("_", "-")))
    if result.tolerance:
        figures.append(Figure(label="Relative tolerance", text=format_number(result.tolerance, 1)))
    if interval := result.interval:
        text = describe_interval(interval.lower, interval.upper)
        note = f"{100 * interval.confidence:g} % confidence"
        figures.append(Figure(label="Confidence interval", text=text, note=note))
    return figures


KIND = Kind(
    id="second-opinion",
    title="Second opinion",
    summary="Whether an independent method arrives at the solver's probability and cut sets.",
    inputs=SecondOpinionInputs,
    result=SecondOpinionResult,
    example={"tree": EXAMPLE_TREE},
    compute=_compute,
    present=_present,
    warm_up=warm_up_static,
)
