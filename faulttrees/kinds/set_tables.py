"""Tables of cut sets and their like."""

from collections.abc import Mapping, Sequence

from analyses.kinds.numbers import format_count
from analyses.kinds.presentation import Column, Table
from faulttrees.model.results import CutSet


def order_table(table_id: str, title: str, by_order: Mapping[str, str]) -> Table:
    return Table(
        id=table_id,
        title=title,
        columns=[
            Column(title="Order", definition="Number of events in the set", numeric=True),
            Column(title="Sets", numeric=True),
        ],
        rows=[[order, format_count(by_order[order])] for order in sorted(by_order, key=int)],
    )


def set_table(
    table_id: str, title: str, sets: Sequence[CutSet], top: float | None, note: str, offset: int = 0
) -> Table:
    """With the top probability, each set also shows its share of that."""
    columns = [
        Column(title="Rank", numeric=True),
        Column(title="Events"),
        Column(title="Order", numeric=True),
        Column(title="Probability", numeric=True),
        Column(title="Share", definition="Its probability / that of the top", numeric=True),
    ]
    rows: list[list[str | float | None]] = [
        [
            str(rank),
            ", ".join(one.events) or "(the empty set)",
            str(len(one.events)),
            one.probability,
        ]
        for rank, one in enumerate(sets, start=offset + 1)
    ]
    if top:
        for row, one in zip(rows, sets, strict=True):
            row.append((one.probability or 0) / top)
    return Table(id=table_id, title=title, columns=columns[: 5 if top else 4], rows=rows, note=note)
