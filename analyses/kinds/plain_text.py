"""A presentation for the terminal."""

from analyses.kinds.numbers import format_cell
from analyses.kinds.presentation import Presentation, Table


def as_plain_text(presentation: Presentation) -> str:
    summary = [
        f"{figure.label}: {figure.text} {figure.unit}".rstrip()
        + (f" ({figure.note})" if figure.note else "")
        for figure in presentation.figures
    ]
    summary.append(f"Method ({presentation.accuracy}): {presentation.method}")
    summary += (f"Warning: {warning}" for warning in presentation.warnings)
    passages = (f"{passage.title}\n{passage.text}" for passage in presentation.passages)
    return "\n\n".join(["\n".join(summary), *passages, *map(_table, presentation.tables)])


def _table(table: Table) -> str:
    rows = [[column.title for column in table.columns]]
    rows += ([format_cell(cell) for cell in row] for row in table.rows)
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    lines = [table.title]
    for row in rows:
        cells = (
            text.rjust(width) if column.numeric else text.ljust(width)
            for text, width, column in zip(row, widths, table.columns, strict=True)
        )
        lines.append(f"  {'  '.join(cells)}".rstrip())
    lines += (f"  {c.title}: {c.definition}" for c in table.columns if c.definition)
    return "\n".join([*lines, f"  {table.note}"] if table.note else lines)
