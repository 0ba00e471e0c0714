"""The section of one subject, derived from its presentation and its diagram."""

from collections.abc import Iterator, Sequence

from analyses.kinds.presentation import Chart, Presentation, Table
from reports.pdf.charts import chart_block
from reports.pdf.content import Block, Section
from reports.pdf.sheets import diagram_blocks
from reports.pdf.tables import table_block, table_notes
from reports.pdf.text_blocks import facts, figures, heading, note, notice, paragraph


def section_blocks(section: Section, key: str) -> Iterator[Block]:
    """`key` keeps the links of this section apart from those of others."""
    yield heading(section.title, 1)
    if section.description:
        yield paragraph(section.description)
    yield from _result(section)
    if section.diagram:
        yield heading(section.diagram.title, 2)
        yield from diagram_blocks(section.diagram, key)
    if section.presentation:
        for passage in section.presentation.passages:
            yield heading(passage.title, 2)
            yield from map(paragraph, passage.text.splitlines())
        yield from _tables_and_charts(section.presentation)
    for table in section.diagram.tables if section.diagram else ():
        yield from _table(table)


def _result(section: Section) -> Iterator[Block]:
    yield heading("Result", 2)
    known = {"Analysis": section.kind_title}
    if presentation := section.presentation:
        yield figures(presentation.figures)
        known |= {"Accuracy": presentation.accuracy.capitalize(), "Method": presentation.method}
    else:
        yield notice("There is no result, as the model could not be solved", section.obstacles)
    if section.settings:
        pairs = (f"{name.replace('_', ' ')}: {value}" for name, value in section.settings.items())
        known["Settings"] = "; ".join(pairs)
    if section.input_hash:
        known["Input hash (SHA-256)"] = section.input_hash
    yield facts(known)
    if presentation and presentation.warnings:
        yield notice("Warnings", presentation.warnings)


def _tables_and_charts(presentation: Presentation) -> Iterator[Block]:
    """A chart with the id of a table is a view of it, and is printed above it."""
    for table in presentation.tables:
        yield from _table(table, [chart for chart in presentation.charts if chart.id == table.id])
    table_ids = {table.id for table in presentation.tables}
    for chart in presentation.charts:
        if chart.id not in table_ids:
            yield heading(chart.title, 2)
            yield from _chart(chart)


def _table(table: Table, charts: Sequence[Chart] = ()) -> Iterator[Block]:
    yield heading(table.title, 2)
    for chart in charts:
        yield heading(chart.title, 3)
        yield from _chart(chart)
    # Above the table, which may run on for pages.
    for text in table_notes(table):
        yield note(text, sticky=True)
    yield table_block(table) if table.rows else paragraph("None.")


def _chart(chart: Chart) -> Iterator[Block]:
    if chart.note:
        yield note(chart.note, sticky=True)
    yield chart_block(chart)
