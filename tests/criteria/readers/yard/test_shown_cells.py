"""A formula that failed, or has no result, is never taken for a blank, nor 98 % for 0.98 %."""

import io
import zipfile

import openpyxl
import pytest

from criteria import BookletError, Hull, read_booklet
from criteria.readers.sheets import read_sheets
from criteria.readers.workbook.writing import to_workbook
from tests.booklets import sample
from tests.criteria.readers.yard.files import delimited, ods, read, xls, xlsx

HEAD = ["Item", "Mass (t)", "LCG (m)", "VCG (m)", "FSM (t·m)"]


def weights(fsm):
    return [["Loading condition: Departure"], HEAD, ["Cargo", 900, 40, 4, 0], ["Fuel", 50, 10, 1, fsm]]


def edited(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(saved := io.BytesIO(), "w") as copy:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return saved.getvalue()


def failed_ods(value):
    cell = b"><text:p>#REF!"
    return edited(
        ods(weights("#REF!")), b'office:value-type="string"' + cell, b'table:formula="of:=A9" ' + value + cell
    )


FAILED = {
    "excel.xlsx": xlsx(Weights=weights("#REF!")),
    "old.xls": xls(weights("#REF!")),
    "libre.ods": failed_ods(b'office:value-type="string" office:string-value="" calcext:value-type="error"'),
    "excel.ods": failed_ods(b'office:value-type="float" office:value="0"'),
    "saved.csv": delimited(weights("#REF!")),
}


def errors(name, content):
    return read(**{name: content}).problems


@pytest.mark.parametrize("name", FAILED)
def test_a_failed_formula_is_named(name):
    [problem] = errors(name, FAILED[name])
    assert "#REF!" in problem.message
    assert "row 4" in problem.place


def test_one_beside_a_label_is_named():
    [problem] = errors("a.xlsx", xlsx(Weights=[*weights(75), [], ["GM:", "#VALUE!", "m"]]))
    assert "#VALUE!" in problem.message
    assert "row 6" in problem.place


def test_a_formula_with_no_result_is_named():
    [problem] = errors("made.xlsx", xlsx(Weights=weights("=B4*2")))
    assert "formula but no result" in problem.message


@pytest.mark.parametrize("broken", ["#REF!", "=A9"])
@pytest.mark.parametrize("rows", [[2], [3], [4], [2, 3, 4]], ids=str)
@pytest.mark.parametrize("columns", [[1], [4], [1, 2, 3, 4]], ids=str)
def test_wherever_it_stands(broken, rows, columns):
    table = [*weights(75), ["Water", 20, 5, 2, 10]]
    assert not errors("a.xlsx", xlsx(Weights=table))
    for row in rows:
        table[row] = [broken if column in columns else cell for column, cell in enumerate(table[row])]
    assert any("formula" in each.message for each in errors("a.xlsx", xlsx(Weights=table)))


@pytest.mark.parametrize(
    ("saved", "expected"),
    [(b'<c r="A1"><f>1+2</f><v>3</v>', 3), (b'<c r="A1" t="str"><f>""</f><v></v>', "")],
)
def test_a_formula_with_a_result_gives_it(saved, expected):
    content = xlsx(Sheet=[["=1+2", "x"]])
    unworked = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml").partition(b"<c ")[2]
    content = edited(content, b"<c " + unworked.partition(b"</c>")[0], saved)
    assert read_sheets(content)[0].rows == [[expected, "x"]]


def fillings(filling):
    return [["Loading condition: Departure"], ["Tank", "Filling (%)", "Density (t/m3)"], ["Fuel", filling, 0.9]]


def formatted_xlsx(value, number_format):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Tanks=fillings(value))))
    book.active["B3"].number_format = number_format
    book.save(content := io.BytesIO())
    return content.getvalue()


def formatted_xls(value, number_format):
    return xls(fillings(value), number_format)


def filling_in(name, content):
    return read(**{name: content}).booklet["conditions"][0]["tanks"][0]["percent"]


@pytest.mark.parametrize(("name", "saved"), [("a.xlsx", formatted_xlsx), ("a.xls", formatted_xls)])
@pytest.mark.parametrize(
    ("value", "number_format"),
    [(0.985, "0%"), (0.985, "0.0 %"), (0.985, "%0.0"), (98.5, "0.0"), (98.5, '0.0" %"'), (98.5, "0.0\\%")],
)
def test_a_filling_is_read_as_it_is_shown(name, saved, value, number_format):
    assert filling_in(name, saved(value, number_format)) == 98.5


def test_a_percentage_in_ods():
    content = edited(ods(fillings(0.985)), b'"float" office:value="0.985"', b'"percentage" office:value="0.985"')
    assert filling_in("a.ods", content) == 98.5


@pytest.mark.parametrize(("value", "number_format"), [(0.5, "0%"), (50, "0"), ("50 %", "@"), ("%50", "@")])
def test_percentages_in_the_workbook(tmp_path, value, number_format):
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(sample("coaster"))))
    for page, key, shown in (
        ("conditions.tanks", "percent", (value, number_format)),
        (" spaces", "permeability", (0.9, "0%")),
    ):
        sheet = next(each for each in book if each["A1"].value.endswith(page))
        cell = sheet.cell(5, [cell.value for cell in sheet[1]].index(key) + 1)
        cell.value, cell.number_format = shown
    book.save(path := tmp_path / "booklet.xlsx")
    booklet = read_booklet(path)
    assert (booklet.conditions[0].tanks[0].percent, booklet.spaces[0].permeability) == (50, 0.9)


def test_a_binary_workbook_is_refused():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
    with pytest.raises(BookletError, match="Save it as xlsx"):
        read_sheets(content.getvalue())


def test_the_workbook_refuses_one_where_a_blank_would_do(tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(sample("coaster"))))
    sheet = next(each for each in book if each["A1"].value.endswith("conditions.weights"))
    sheet.cell(5, [cell.value for cell in sheet[1]].index("tcg") + 1, "#DIV/0!")
    book.save(path := tmp_path / "booklet.xlsx")
    with pytest.raises(BookletError, match=r"row 5, column tcg.*#DIV/0!"):
        read_booklet(path)


@pytest.mark.parametrize("cell", ["#REF!", "=ROW()-4"])
def test_a_weight_is_not_skipped_for_one_in_column_a(tmp_path, cell):
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(sample("coaster"))))
    next(each for each in book if each["A1"].value.endswith("conditions.weights"))["A5"] = cell
    book.save(path := tmp_path / "booklet.xlsx")
    with pytest.raises(BookletError, match=r"row 5, .*Move or clear its value"):
        read_booklet(path)


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "#SAYI/0!", "#ССЫЛКА!", "#####"])
def test_a_station_that_failed_is_no_comment(tmp_path, cell):
    table = f"# Lines\nStation,WL 0,WL 2,Remarks\n0,1,1,transom\n10,1,1,\n{cell},1,1,\n"
    (path := tmp_path / "lines.csv").write_text(table, "utf-8")
    with pytest.raises(BookletError, match="row 5, column 1"):
        Hull.from_file(path)
    path.write_text(table.replace(cell, "20"))
    assert Hull.from_file(path).hydrostatics(1, 20).volume == pytest.approx(40)
