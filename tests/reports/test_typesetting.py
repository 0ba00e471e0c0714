"""PDFs made from sections, with no database and no solver."""

import re
import subprocess
from dataclasses import replace

import pytest

from analyses.kinds.control import Control
from analyses.kinds.errors import BudgetExceededError, StoppedError
from analyses.kinds.presentation import Axis, BarChart, Column, Figure, Presentation, Table
from reports.pdf import lettering, style, typesetting
from reports.pdf.content import Section
from reports.pdf.document import compose
from reports.pdf.tables import MOST_RULED_ROWS, table_block
from tests.reports.trees import (
    COVER,
    event,
    print_report,
    random_tree,
    tree_inputs,
    unsolved_section,
)


def presented(text="Mean life", **fields):
    """A section of a kind that the report has never heard of, with this text in every place."""
    presentation = Presentation(
        accuracy="approximate",
        method=text,
        warnings=[text],
        figures=[Figure(label=text, text="42", unit="h", note=text)],
        tables=[Table(id="t", title=text, columns=[Column(title=text)], rows=[[text]], note=text)],
        charts=[BarChart(id="c", title=text, labels=[text], values=[0.5], axis=Axis(title="Axis"))],
    )
    return Section(text, "Life data", text, presentation=presentation.model_copy(update=fields))


def report_full_of(text):
    name = text[:200]
    gates = {"Top": {"type": "or", "inputs": [name], "description": text}}
    diagram = unsolved_section(tree_inputs(gates, {name: event(description=text)})).diagram
    cover = replace(COVER, project=name, description=text, requested_by=name)
    return print_report(replace(presented(name), description=text, diagram=diagram), cover=cover)


def test_the_report_is_pdf_a_on_a4_with_bookmarks_and_page_numbers():
    pdf = print_report(presented())
    metadata = pdf.reader.root_object["/Metadata"].get_data().decode()
    assert "<pdfaid:part>3</pdfaid:part>" in metadata
    assert "/OutputIntents" in pdf.reader.root_object
    assert [round(side) for side in pdf.reader.pages[0].mediabox] == [0, 0, 595, 842]
    chapters = [entry.title.split() for entry in pdf.reader.outline if not isinstance(entry, list)]
    assert chapters == [["Summary"], ["Contents"], ["1", "Mean", "life"]]
    for number, page in enumerate(pdf.pages, start=1):
        assert f"Page {number} of {len(pdf.pages)}" in page
    assert (
        "Revision 7 Date 2030-01-02 03:04 UTC Requested by author Made with Topevent 1.2.3" in pdf
    )
    assert "Mean life Life data Mean life 42 h Approximate, 1 warning" in pdf


def test_the_same_content_gives_the_same_bytes():
    assert print_report(presented()).content == print_report(presented()).content


def test_every_page_reference_names_and_links_the_page_of_its_sheet():
    inputs = random_tree(seed=2)
    section = unsolved_section(inputs)
    pdf = print_report(presented(), section)
    page_of = {
        int(sheet): number
        for number, page in enumerate(pdf.pages, start=1)
        for sheet in re.findall(r"Sheet (\d+)(?: from|$)", page, re.MULTILINE)
    }
    assert sorted(page_of) == list(range(1, len(section.diagram.sheets) + 1))
    expected = {number: [] for number in page_of.values()}
    for number, sheet in enumerate(section.diagram.sheets, start=1):
        expected[page_of[number]] += (page_of[s.sheet] for s in sheet.shapes if hasattr(s, "sheet"))
    for number, targets in expected.items():
        printed = re.findall(r"(?<!from )p\. (\d+)", pdf.pages[number - 1])
        assert list(map(int, printed)) == targets
        assert pdf.linked_pages(number) >= set(targets)
    drawn = set(re.findall(r"[EG]\d+", " ".join(pdf.pages[number - 1] for number in expected)))
    assert drawn == {*inputs.tree.gates, *inputs.tree.events}


@pytest.mark.parametrize(
    "text",
    [
        '#panic("x") *b* _i_ @a <b> = // `',
        "$\\frac{1}{$ $x^2$ -- ... ~ \\n",
        "\"a\" 'b' </text> &amp; ]]> %s {0}",
        "λ ≤ 5 µΩ ß é Ж office",
    ],
)
def test_markup_prints_as_typed(text):
    pdf = report_full_of(text)
    assert f"{text} 0.5000" in pdf, "the chart"
    assert f"Safety analysis report {text} {text} Revision" in pdf
    assert f"Warnings • {text}" in pdf
    assert f"{text} {text} Basic probability" in pdf
    assert "code point" not in pdf


def test_a_character_that_the_font_lacks_is_replaced_visibly():
    pdf = report_full_of("泵 🔥 \x00\x1b\u202e\ufeff\ue000\uffff end")
    assert "[U+6CF5] [U+1F525] [U+0000][U+001B][U+202E][U+FEFF][U+E000][U+FFFF] end" in pdf
    assert "printed as its Unicode code point" in pdf


def test_right_to_left_text_and_stray_accents_print():
    pdf = report_full_of("שלום مرحبا e\u0301\n\u0301")
    assert set("שלום") <= set(pdf.text)
    assert "[U+0301]" in pdf


def test_no_character_of_the_font_fails_a_report():
    every = "".join(c for c in map(chr, range(0x20000)) if lettering.printable(f"a{c}")[1:] == c)
    lines = "\n".join(every[at : at + 20] for at in range(0, len(every), 20))
    section = replace(presented(), description=lines)
    assert "ABCDEFG" in print_report(section, cover=replace(COVER, project=every))


@pytest.mark.parametrize("piece", ["Ж", "Ж word ", "Ж\n"])
def test_long_text_is_shortened_visibly_and_given_in_full(piece):
    gates = {"Top": {"type": "or", "inputs": ["E"], "description": piece * 1500}}
    inputs = tree_inputs(gates, {"E": event(description=piece.replace("Ж", "Ω") * 1500)})
    drawing, _, tables = print_report(unsolved_section(inputs)).text.rpartition("Events\n")
    assert drawing.count("…") == 2
    assert tables.count("Ж") == tables.count("Ω") == 1500


def test_no_text_runs_off_the_page():
    lines = []

    def note_line(text, matrix, text_matrix, font, size):
        if set(text.strip()) == {"W"}:
            width = lettering.width(text.strip(), size, bold="Bold" in font["/BaseFont"])
            lines.append((matrix[4] + text_matrix[4], width * abs(matrix[0])))

    for page in report_full_of("W" * 1500).reader.pages:
        page.extract_text(visitor_text=note_line)
    assert min(left for left, _ in lines) >= style.SIDE_MARGIN - 1
    assert max(map(sum, lines)) <= style.PAGE_WIDTH - style.SIDE_MARGIN + 1


def test_a_long_table_keeps_every_row_side_by_side():
    rows = [[f"row{n}" + "\nmore" * (n % 3), str(n)] for n in range(MOST_RULED_ROWS + 5)]
    table = Table(id="t", title="Long", columns=[Column(title="A"), Column(title="B")], rows=rows)
    lines = [
        line
        for names, numbers in table_block(table)["rows"]
        for line in zip(names.split("\n"), numbers.split("\n"), strict=True)
        if line != ("more", "")
    ]
    assert lines == [(f"row{n}", str(n)) for n in range(len(rows))]
    printed = re.findall(r"row(\d+)", print_report(presented(tables=[table])).text)
    assert printed == [number for _, number in rows]


@pytest.mark.parametrize("ending", [StoppedError, BudgetExceededError])
def test_typesetting_ends_its_process_when_cancelled_or_over_budget(ending, monkeypatch):
    document = compose(COVER, [unsolved_section(random_tree(seed=1))], Control())
    control = Control(memory_mb=1) if ending is BudgetExceededError else Control()
    children, start = [], subprocess.Popen

    def start_and_note(*arguments, **options):
        children.append(start(*arguments, **options))
        if ending is StoppedError:
            control.stop()
        return children[-1]

    monkeypatch.setattr(subprocess, "Popen", start_and_note)
    with pytest.raises(ending):
        typesetting.typeset(document, COVER.requested_at, control)
    assert children[0].returncode < 0
