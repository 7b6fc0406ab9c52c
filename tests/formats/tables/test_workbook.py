import io
import zipfile
from contextlib import suppress
from datetime import timedelta

import psutil
import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from jsgui import ImportOptions, InputError, read
from jsgui.formats.findings import UnclearError
from jsgui.formats.reading import scan
from jsgui.formats.writers.template import template_xlsx
from tests.support import routes_of

LONG = [["Job", "Machine", "Duration"], ["007", "Saw", 3], ["", "Mill", 1.5], [8, "Mill", "4"]]
LONG_ROUTES = {"007": [("Saw", 3), ("Mill", 1.5)], "8": [("Mill", 4)]}
TIMES, MACHINES = [[3, 5, 7], [4, 9]], [[1, 2, 3], [2, 1]]
ROUTES = {"J1": [("M1", 3), ("M2", 5), ("M3", 7)], "J2": [("M2", 4), ("M1", 9)]}


def xlsx(sheets, extra=lambda book: None):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        extra(book)
    return buffer.getvalue()


def xls(sheets):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(number, column, value)
    book.save(buffer)
    return buffer.getvalue()


def ods(sheets):
    book, buffer = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for value in row:
                kind = (
                    {"valuetype": "string"}
                    if isinstance(value, str)
                    else {"valuetype": "float", "value": value}
                )
                line.addElement(cell := table.TableCell(**kind))
                cell.addElement(text.P(text=str(value)))
    book.write(buffer)
    return buffer.getvalue()


def labelled(rows, titles=("Op 1", "Op 2", "Op 3")):
    return [["Job", *titles], *([f"J{n}", *row] for n, row in enumerate(rows, 1))]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_each_kind_of_workbook(file_of, write):
    assert routes_of(read(file_of(write({"Notes": [["Hello"]], "Plan": LONG})))) == LONG_ROUTES


def test_time_cells_formulas_and_merged_cells(file_of):
    def fill(book):
        sheet = book.worksheets()[0]
        sheet.merge_range("A2:A4", "A", book.add_format())
        sheet.write_datetime("C2", timedelta(minutes=90), book.add_format({"num_format": "h:mm"}))
        sheet.write_datetime("C3", timedelta(hours=26), book.add_format({"num_format": "[h]:mm"}))
        sheet.write_formula("C4", "=2*10", None, 20)

    rows = [["Job", "Machine", "Time (min)"], *[["", "Saw"]] * 3]
    assert routes_of(read(file_of(xlsx({"S": rows}, fill)))) == {
        "A": [("Saw", 90), ("Saw", 1560), ("Saw", 20)]
    }


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "Machines": labelled(MACHINES),
            "Notes": [["Checked on Monday"]],
            "Times": labelled(TIMES),
        },
        {
            "Times": [
                ["Op 3", "Note", "Op 1", "Op 2", "Job"],
                [7, "x", 3, 5, "J1"],
                ["", "", 4, 9, "J2"],
            ],
            "Machines": labelled(MACHINES),
        },
        {"Zeiten": TIMES, "Maschinen": MACHINES},
        {"Sheet1": TIMES, "Sheet2": MACHINES},
        {"Sheet1": labelled(MACHINES), "Sheet2": labelled(TIMES)},
        {
            "A": labelled(TIMES, (1, 2, 3)),
            "B": labelled([[f"M{m}" for m in row] for row in MACHINES], (1, 2, 3)),
        },
        {
            "Times": [["Week 12"], [], *labelled(TIMES), ["Total", 7, 14, 7]],
            "Routes": labelled(MACHINES),
        },
        {"Times": labelled(TIMES), "Machines": [labelled(MACHINES)[n] for n in (0, 2, 1)]},
    ],
)
def test_two_matrices(file_of, sheets):
    assert routes_of(read(file_of(xlsx(sheets)))) == ROUTES


def test_matrices_that_fit_either_way_are_asked_about(file_of):
    path = file_of(xlsx({"A": [[1, 2], [2, 1]], "B": [[2, 2], [1, 1]]}))
    with pytest.raises(UnclearError, match="--machine-sheet"):
        read(path)
    assert routes_of(read(path, options=ImportOptions(machine_sheet="A")))["J1"] == [
        ("M1", 2),
        ("M2", 2),
    ]


def test_matrices_that_are_chosen_the_wrong_way_round_are_warned_of(file_of):
    path = file_of(xlsx({"A": MACHINES, "B": TIMES}))
    for machines, times, warned in (("A", "B", False), ("B", "A", True)):
        found = scan(path, ImportOptions(sheet=times, machine_sheet=machines)).open()
        assert any("Are the two swapped?" in notice for notice in found.notices) == warned


def test_times_headed_by_machines_are_asked_about(file_of):
    times = labelled([[3, 5, 7], [9, 4]], ("M1", "M2", "M3"))
    path = file_of(xlsx({"Times": times, "Machines": labelled(MACHINES)}))
    with pytest.raises(UnclearError, match="matrices-by-machine"):
        read(path)
    assert routes_of(read(path, options=ImportOptions(layout="matrices-by-machine"))) == ROUTES


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"Plan": [*LONG, ["B", "Saw", -1]]}, "sheet Plan, cell C5: the duration is negative"),
        (
            {"Times": labelled([[3, "", 7], [4, 9]]), "Machines": labelled(MACHINES)},
            "Times, cell C2: there is no duration",
        ),
        ({"Times": labelled(TIMES), "Machines": labelled(MACHINES[:1])}, "another shape"),
        ({"Empty": []}, "is empty"),
    ],
)
def test_a_wrong_workbook_names_the_cell(file_of, sheets, message):
    with pytest.raises(InputError, match=message):
        read(file_of(xlsx(sheets)))


def test_each_sheet_with_a_shop_is_an_instance(file_of):
    path = file_of(xlsx({"Week 1": LONG, "Week 2": LONG[:2]}))
    assert [entry.name for entry in scan(path).entries] == ["Week 1", "Week 2"]
    assert read(path, options=ImportOptions(sheet="week 2")).operation_count == 1


def test_the_template_opens(file_of):
    shop = read(file_of(template_xlsx()))
    assert (shop.size_text(), shop.time_unit) == ("2 jobs, 3 machines, 5 operations", "min")


def test_a_workbook_that_unpacks_to_far_more_than_its_size(file_of):
    buffer = io.BytesIO(xlsx({"Plan": LONG}))
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 70 * 2**20)
    with pytest.raises(InputError, match="over the limit of 64 MB"):
        read(file_of(buffer.getvalue()))


def test_a_stray_cell_in_the_far_corner(file_of):
    data = xlsx({"Plan": LONG}, lambda book: book.worksheets()[0].write("XFD1048576", 1))
    with pytest.raises(InputError, match="over the limit of 8,000,000 cells"):
        read(file_of(data))


@pytest.mark.parametrize("write", [xlsx, xls])
@settings(max_examples=20)
@given(st.lists(st.tuples(st.floats(0, 0.99), st.integers(0, 255)), min_size=1, max_size=20))
def test_a_mangled_workbook_raises_only_input_errors(file_of, write, edits):
    data = bytearray(write({"Plan": LONG}))
    for share, value in edits:
        data[int(share * len(data))] = value
    with suppress(InputError):
        assert read(file_of(bytes(data))).operation_count > 0


@pytest.mark.parametrize("honest", [True, False])
def test_memory_is_guarded_where_a_process_cannot_limit_itself(
    file_of, tmp_path, monkeypatch, honest
):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['resource'] = None")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr("jsgui.formats.tables.cells.workbook.MEMORY_BYTES", 100 * 2**20)
    data = xlsx({"A": LONG}, lambda book: book.worksheets()[0].write("AZ1048576", " "))
    source, changed = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(changed, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b"A1:AZ1048576", b"A1:C4"))
    children, popen = [], psutil.Popen
    monkeypatch.setattr(
        psutil, "Popen", lambda *a, **k: children.append(popen(*a, **k)) or children[0]
    )
    with pytest.raises(InputError, match="cell AZ1048576" if honest else "stray cells"):
        read(file_of(data if honest else changed.getvalue()))
    assert (children[0].returncode == 0) == honest


def marked_xls():
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Plan")
    for row, cells in enumerate(
        [["Job", "Machine", "Time", "Due"], ["A", None, 1], ["B", None, 2]]
    ):
        for column, cell in enumerate(cells):
            if cell:
                sheet.write(row, column, cell)
    sheet.write_merge(1, 2, 1, 1, "Saw")
    sheet.row(2).hidden = True
    sheet.row(2).set_cell_error(3, "#REF!")
    book.save(buffer)
    return buffer.getvalue()


def marked_ods():
    source = zipfile.ZipFile(
        io.BytesIO(
            ods(
                {
                    "Plan": [
                        ["Job", "Machine", "Time", "Due"],
                        ["A", "Saw", 1],
                        ["B", "", 2, "#REF!"],
                    ]
                }
            )
        )
    )
    cell = '<table:table-cell office:value-type="string"{}><text:p>{}'
    content = source.read("content.xml").decode()
    for words, marks in (
        ("Saw", ' table:number-rows-spanned="2"'),
        ("#REF!", ' table:formula="of:=A9" office:string-value=""'),
    ):
        content = content.replace(cell.format("", words), cell.format(marks, words))
    row = "<table:table-row{}>" + cell.format("", "B")
    content, buffer = (
        content.replace(row.format(""), row.format(' table:visibility="filter"')),
        io.BytesIO(),
    )
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, content if name == "content.xml" else source.read(name))
    return buffer.getvalue()


@pytest.mark.parametrize("make", [marked_xls, marked_ods])
def test_errors_merged_cells_and_hidden_rows_in_the_other_workbooks(file_of, make):
    with pytest.raises(InputError, match="cell D3: the cell holds the error #REF!"):
        read(file_of(make()))
    opened = scan(file_of(make()), ImportOptions(columns={"due": "none"})).open()
    assert routes_of(opened.instance) == {"A": [("Saw", 1)], "B": [("Saw", 2)]}
    assert "Hidden rows of the sheet Plan were read too: 3." in opened.notices


def test_formulas_that_a_program_wrote_as_0_are_not_calculated(file_of):
    with pytest.raises(InputError, match="cell C2: the formula was never calculated"):
        read(file_of(xlsx({"Plan": [["Job", "Machine", "Time"], ["A", "Saw", "=2*4"]]})))
