"""Models in several files: zip archives and XInclude."""

import io
import random
import zipfile

import pytest

from analyses.kinds.errors import InputError
from faulttrees.formats import archives
from faulttrees.formats.openpsa import read_open_psa, read_open_psa_paths
from tests.formats.test_open_psa import MODEL, read

LOGIC, _, REST = MODEL.partition("<model-data>")
DATA = "<opsa-mef><model-data>" + REST
INCLUDE_LINE = 10


def including(*hrefs, start=LOGIC, pointer='xpointer="xpointer(/opsa-mef/*)"'):
    namespace = 'xmlns:xi="http://www.w3.org/2001/XInclude"'
    includes = "".join(f'<xi:include {namespace} href="{href}" {pointer}/>' for href in hrefs)
    return f"{start}{includes}</opsa-mef>"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def read_files(files):
    return read_open_psa({name: text.encode() for name, text in files.items()})


def refusal_of(reader, files):
    with pytest.raises(InputError) as refusal:
        reader(files)
    return refusal.value.problems[0]


def test_a_zip_with_folders_and_clutter():
    files = {
        "m/logic/main.xml": including("../all%20data.xml"),
        "m/all data.xml": DATA,
        "__MACOSX/m/._all data.xml": "\0",
        "m/.DS_Store": "\0",
        "m/notes.txt": "words",
    }
    library = read_open_psa({"model.zip": zipped(files)})
    assert library.events == read(MODEL).events
    assert [str(warning) for warning in library.warnings] == [
        "model.zip: skipped, as they are not .xml or .opsa: m/notes.txt"
    ]


def test_a_fault_inside_a_zip_names_the_member():
    problem = refusal_of(read_open_psa, {"m.zip": zipped({"a/b.xml": MODEL.replace("0.2", "2")})})
    assert (problem.file, problem.line) == ("m.zip/a/b.xml", 12)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({}), "holds no .xml or .opsa file"),
        (zipped({"a.xml": MODEL})[:-30], "the zip archive is damaged"),
        (zipped({"a.xml": MODEL}, zipfile.ZIP_BZIP2), "compression is not supported"),
        (zipped({"a.xml": MODEL, "./a.xml": MODEL}), "two files have this name"),
        (zipped({f"{n}.xml": "" for n in range(1001)}), "may hold 1000 model files"),
        (zipped({"a.xml": " " * 600_000, "b.xml": " " * 600_000}), "may unpack to 1 MB"),
    ],
    ids=range(6),
)
def test_a_bad_zip_is_refused(content, cause, monkeypatch):
    monkeypatch.setattr(archives, "MOST_UNPACKED_MB", 1)
    assert cause in refusal_of(read_open_psa, {"m.zip": content}).message


def test_a_damaged_zip_is_read_in_full_or_refused():
    rng, clean, refused = random.Random(1), zipped({"a.xml": MODEL}), 0
    for _ in range(1500):
        damaged = bytearray(clean)
        damaged[rng.randrange(len(clean))] = rng.randrange(256)
        try:
            assert read_open_psa({"m.zip": bytes(damaged)}) == read(MODEL)
        except InputError:
            refused += 1
    assert 1000 < refused < 1500


def test_a_file_counts_once_however_often_it_is_given_or_included():
    middle = including("data.xml", start="<opsa-mef>")
    library = read_files(
        {"data.xml": DATA, "a.xml": including("data.xml", "b.xml"), "b.xml": middle}
    )
    assert library.events == read(MODEL).events
    assert "data.xml is included already" in library.warnings[0].message


@pytest.mark.parametrize("data", [DATA, "<model-data>" + REST.replace("</opsa-mef>", "")])
def test_an_include_needs_no_xpointer(data):
    assert read_files({"a.xml": including("data.xml", pointer=""), "data.xml": data}) == read(MODEL)


@pytest.mark.parametrize(
    ("main", "cause"),
    [
        (including("other.xml"), "'other.xml' is not among the files given"),
        (including("/data.xml"), "only a relative path can"),
        (including("file:data.xml"), "only a relative path can"),
        (including("data.xml", "a.xml"), "the includes form a cycle: a.xml -> a.xml"),
        (including("data.xml", pointer='xpointer="element(/1/2)"'), "is not supported"),
        (including("data.xml", pointer='parse="text"'), "only XML can be included"),
    ],
    ids=range(6),
)
def test_a_bad_include_names_its_line(main, cause):
    problem = refusal_of(read_files, {"a.xml": main, "data.xml": DATA})
    assert (problem.file, problem.line) == ("a.xml", INCLUDE_LINE)
    assert cause in problem.message


@pytest.fixture
def folder(tmp_path):
    """With the data both inside it and beside it."""
    inside = tmp_path / "model"
    (inside / "parts").mkdir(parents=True)
    (inside / "parts" / "data.xml").write_text(DATA)
    (tmp_path / "data.xml").write_text(DATA)
    (inside / "link.xml").symlink_to(tmp_path / "data.xml")
    return inside


def test_on_disk_an_include_reaches_below_the_folder(folder):
    main, data = folder / "a.xml", folder / "parts" / "data.xml"
    main.write_text(including("parts/data.xml"))
    assert read_open_psa_paths([main]) == read_open_psa_paths([main, data, main]) == read(MODEL)


@pytest.mark.parametrize(
    ("href", "cause"),
    [
        ("../data.xml", "outside the folder"),
        ("parts/%2E%2E/../data.xml", "outside the folder"),
        ("link.xml", "outside the folder"),
        ("parts", "is not a file"),
        ("x" * 300, "is not a file"),
    ],
    ids=range(5),
)
def test_on_disk_an_include_does_not_leave_the_folder(folder, href, cause):
    (folder / "a.xml").write_text(including(href))
    assert cause in refusal_of(read_open_psa_paths, [folder / "a.xml"]).message


def test_a_zip_on_disk_includes_only_from_itself(folder):
    archive = folder / "m.zip"
    archive.write_bytes(zipped({"a.xml": including("data.xml"), "data.xml": DATA}))
    assert read_open_psa_paths([archive]) == read(MODEL)
    archive.write_bytes(zipped({"a.xml": including("../parts/data.xml")}))
    assert "not among the files given" in refusal_of(read_open_psa_paths, [archive]).message


def test_a_missing_file_is_named(tmp_path):
    problem = refusal_of(read_open_psa_paths, [tmp_path / "none.xml"])
    assert str(problem) == f"{tmp_path}/none.xml: cannot be read: No such file or directory"
