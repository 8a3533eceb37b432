"""A table as people really save it gives the numbers of a clean one, or a message that names the doubt."""

import io
import zipfile

import pytest
from pytest import approx

from criteria.readers import sheets
from criteria.readers.dates import typed_date
from criteria.readers.yard.vocabulary import meaning, result_meaning
from tests.booklets import L, box_kn, box_mass, box_row
from tests.criteria.readers.yard.files import HYDROSTATICS, delimited, fixed_width, grid, ods, read, xls, xlsx

ROWS = [{name: round(value, 3) for name, value in box_row(draught).items()} for draught in (1, 1.5, 2, 2.5, 3, 3.5)]
HEAD, *BODY = TABLE = grid(ROWS, HYDROSTATICS)
TURKISH = ["SU ÇEKİMİ (m)", "Deplasman (t)", "LCB", "LCF", "KB", "ENİNE METASANTR", "MCT", "cm batma tonajı"]
RUSSIAN = ["Осадка, м", "Водоизмещение, т", "Xc, м", "Xf, м", "Zc, м", "Zm, м", "MCT", "TPC"]
FOOT, LONG_TON = 0.3048, 1.0160469


def written(form):
    return [[form(cell) for cell in row] for row in BODY]


def continental(cell):
    return f"{cell:,.3f}".translate(str.maketrans(",.", ".,"))


def zipped(**files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


IMPERIAL = ["Draft (ft)", "Displ. (LT)", "LCB (ft)", "LCF (ft)", "VCB (ft)", "KMT (ft)", "MT1", "TPI"]
PER_UNIT = [FOOT, LONG_TON, FOOT, FOOT, FOOT, FOOT, LONG_TON * FOOT / 2.54, LONG_TON / 2.54]
NAMES, UNITS = zip(*(heading.split(" ", 1) for heading in HEAD), strict=True)
SAVED = {
    "plain.csv": delimited(TABLE),
    "bom.csv": delimited(TABLE, encoding="utf-8-sig"),
    "utf16.txt": delimited(TABLE, "\t", "utf-16"),
    "western.csv": delimited([["Bâtiment à essai"], *TABLE], ";", "cp1252"),
    "turkish.csv": delimited([TURKISH, *written(continental)], ";", "cp1254"),
    "russian.csv": delimited([RUSSIAN, *written(lambda cell: f"{cell:,.3f}".replace(",", " "))], ";", "cp1251"),
    "quoted.csv": delimited([HEAD, *written(lambda cell: f'"{cell:,.3f}"')]),
    "napa.txt": fixed_width([["T", "DISP", "LCB", "LCA", "VCB", "KMT", "MCT", "TCP"], UNITS, *BODY]),
    "titles.csv": delimited([["Hydrostatic particulars"], [], NAMES, UNITS, *BODY[:3], [], *BODY[2:]]),
    "pages.csv": delimited([HEAD, *BODY[:3], ["Page 1"], HEAD, *BODY[3:], ["Total", *BODY[0][1:]]]),
    "units-twice.csv": delimited([HEAD, ["m", "-", "m", "m", "m", "m", "-", "-"], *BODY]),
    "units-in-cells.csv": delimited([HEAD, *([f"{row[0]} m", *row[1:]] for row in BODY)]),
    "descending.csv": delimited([HEAD, *BODY[::-1]]),
    "transposed.csv": delimited(zip(*TABLE, strict=True)),
    "imperial.csv": delimited([IMPERIAL, *([c / u for c, u in zip(row, PER_UNIT, strict=True)] for row in BODY)]),
    "cm.csv": delimited([["Draught (cm)", *HEAD[1:]], *([100 * row[0], *row[1:]] for row in BODY)]),
    "text.xlsx": xlsx(Hydrostatics=[HEAD, *written(str)]),
    "old.xls": xls(TABLE),
    "open.ods": ods(TABLE),
    "packed.zip": zipped(**{"tables/hydro.csv": delimited(TABLE), "__MACOSX/._hydro.csv": b"\0"}),
}


@pytest.mark.parametrize("name", SAVED)
def test_the_same_numbers(name):
    reading = read(**{name: SAVED[name]})
    assert not reading.problems and not reading.questions
    [table] = reading.booklet["hydrostatics"]
    assert table["rows"] == [approx(row, abs=1e-3) for row in ROWS]


def trimmed(trim, sign=1):
    return [[sign * trim, *row] for row in grid([box_row(t, trim) for t in (2, 3, 4)], HYDROSTATICS)[1:]]


@pytest.mark.parametrize(("sign", "positive"), [(1, None), (-1, "bow")])
def test_the_sign_of_trim_is_told_from_lcb(sign, positive):
    rows = [["Trim (m)", *HEAD], *trimmed(0), *trimmed(1, sign)]
    rows = [[str(cell).replace("-", "−") for cell in row] for row in rows]
    reading = read(**{"h.csv": delimited(rows)})
    assert reading.booklet.get("conventions", {}).get("trim_positive") == positive
    assert [table["trim"] for table in reading.booklet["hydrostatics"]] == [0, sign]
    assert any("as trim grows" in said.message for said in reading.inferred)


def test_trims_as_sheet_names_stacked_titles_or_merged_cells():
    tables = {trim: [HEAD, *(row[1:] for row in trimmed(trim))] for trim in (-0.5, 1.0)}
    merged = [
        ["Trim", *HEAD],
        *([row[0] if i % 3 == 0 else None, *row[1:]] for i, row in enumerate(trimmed(-0.5) + trimmed(1.0))),
    ]
    for name, content in {
        "sheets.xlsx": xlsx(**{str(trim): rows for trim, rows in tables.items()}),
        "titles.csv": delimited([["Trim: 0.5 m by the bow"], *tables[-0.5], ["Trim = 1.0 m aft"], *tables[1.0]]),
        "merged.xlsx": xlsx(["A2:A4", "A5:A7"], All=merged),
    }.items():
        found = read(**{name: content}).booklet["hydrostatics"]
        assert {t["trim"]: t["rows"][0]["lcb"] for t in found} == approx({-0.5: 31.25, 1.0: 27.5}), name


def test_letters_give_signs_from_amidships():
    rows = [["Draft", "Displ", "LCB", "KMT"], [2, 1476, "1.20f", 7], [3, 2214, "0.40a", 5.5]]
    booklet = read(**{"ghs.txt": fixed_width(rows)}).booklet
    assert booklet["conventions"] == {"x_origin": "midship"}
    assert [row["lcb"] for row in booklet["hydrostatics"][0]["rows"]] == [1.2, -0.4]


def test_a_thousands_point_is_told_from_tpc():
    rows = [[row[0], f"{row[1] / 1000:.3f}", *row[2:]] for row in BODY[1:]]
    reading = read(**{"h.csv": delimited([HEAD, *rows])})
    assert reading.booklet["hydrostatics"][0]["rows"][0]["displacement"] == approx(box_mass(1.5))
    assert any("marks thousands" in said.message for said in reading.inferred)


def test_what_nothing_settles_is_asked_and_the_answer_is_taken():
    files = {"gz.csv": delimited([["Heel", "GZ"], [10, "1,234"], [20, "2,345"]], ";")}
    [question] = read(**files).questions
    assert question.answer_in == "blocks.gz.csv##2.decimal"
    answered = read({"blocks": {"gz.csv##2": {"decimal": ","}}}, **files)
    assert answered.booklet["conditions"][0]["declared"]["gz"]["lever"] == [1.234, 2.345]


def test_an_unknown_heading_is_corrected_in_place_or_by_its_words():
    files = {"h.csv": delimited([[HEAD[0], "Weight of sea", HEAD[5]], *([*r[:2], r[5]] for r in BODY)])}
    assert "No table" in read(**files).problems[0].message
    choice = {"field": "displacement", "unit": "t"}
    for corrections in ({"blocks": {"h.csv##2": {"columns": {1: choice}}}}, {"headers": {"Weight of sea": choice}}):
        assert read(corrections, **files).booklet["hydrostatics"][0]["rows"][0]["displacement"] == approx(738)


@pytest.mark.parametrize("turned", [False, True])
def test_cross_curves(turned):
    heel = [10, 20, 30, 40]
    rows = [["Displacement (t)", *heel], *([box_mass(t), *(round(box_kn(t, h), 3) for h in heel)] for t in (5, 6, 7))]
    [table] = read(**{"kn.csv": delimited(zip(*rows, strict=True) if turned else rows)}).booklet["cross_curves"]
    assert table["heel"] == heel and table["rows"][1]["kn"] == approx([box_kn(6, h) for h in heel], abs=1e-3)


def test_a_condition_with_its_printed_results():
    lines = [
        ["Yükleme durumu: Tam yük"],
        ["Kalem", "Ağırlık (t)", "LCG", "TCG", "VCG"],
        ["BOŞ GEMİ", 1000, L / 2, 0, 5],
        ["Yük", 3000, L / 2, "0.20 S", 4],
        ["TOPLAM", 4000, L / 2, "0.15 S", 4.25],
        ["GM", 0.75, "m"],
        ["Criterion", "Required", "Attained", "Unit"],
        ["Area 0 to 30", 3.151, 9.0, "m.deg"],
    ]
    booklet = read(**{"c.csv": delimited(lines, ";")}).booklet
    [condition] = booklet["conditions"]
    assert booklet["lightship"]["mass"] == 1000 and condition["name"] == "Tam yük"
    assert condition["weights"] == [{"name": "Yük", "mass": 3000, "lcg": 30, "tcg": -0.2, "vcg": 4}]
    assert condition["declared"].items() >= {"displacement": 4000, "tcg": -0.15, "gm": 0.75}.items()
    assert condition["declared"]["criteria"] == {"is2008.general.area_0_30": approx(0.15708, abs=1e-5)}


def test_every_bad_cell_is_named_at_once():
    rows = [list(row) for row in TABLE]
    rows[2][5], rows[4][1] = "8.7S0", "l845"
    places = [(said.file, said.place) for said in read(**{"h.xlsx": xlsx(Even=rows)}).problems]
    assert places[0] == ("h.xlsx", "sheet Even, row 3, column “KMt (m)”") and len(places) == 2


@pytest.mark.parametrize(
    "text", ["2024-03-17", "17.03.2024", "17/03/2024", "03/17/2024", "17 Mart 2024", "March 17, 2024"]
)
def test_dates(text):
    assert typed_date(text) == "2024-03-17"


def test_a_date_that_could_be_two_days_is_refused():
    with pytest.raises(ValueError, match="day or the month first"):
        typed_date("03/04/2024")


@pytest.mark.parametrize(
    ("limit", "size"),
    [("MOST_ROWS", 7), ("MOST_CELLS", 56), ("MOST_FILES", 1), ("MOST_UNPACKED", len(SAVED["plain.csv"]))],
)
def test_limits(monkeypatch, limit, size):
    files = {"h.zip": zipped(**{"h.csv": SAVED["plain.csv"]})}
    monkeypatch.setattr(sheets, limit, size)
    assert not read(**files).problems
    monkeypatch.setattr(sheets, limit, size - 1)
    assert "the limit" in read(**files).problems[0].message


def test_one_cell_in_a_far_corner_is_not_padded_out():
    content = xlsx(Far=[*TABLE, {"XFD": 1}, *[[]] * 1000, [1]])
    assert read(**{"h.xlsx": content}).booklet["hydrostatics"][0]["rows"] == [approx(row) for row in ROWS]
    assert "stray cells" in read(**{"h.xlsx": xlsx(Far=[{"XFD": 1}] * 500)}).problems[0].message


def test_a_cell_repeated_a_million_times_is_refused():
    with zipfile.ZipFile(io.BytesIO(SAVED["open.ods"])) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    parts["content.xml"] = parts["content.xml"].replace(
        b"table-row>", b'table-row table:number-rows-repeated="200000">', 1
    )
    assert "the limit" in read(**{"h.ods": zipped(**parts)}).problems[0].message


def test_kg_is_a_height_or_a_unit_by_the_words_before_it():
    headings = ("Fluid KG", "Solid KG", "WEIGHT KG")
    assert list(map(meaning, headings)) == [("vcg_fluid", ""), ("vcg", ""), ("mass", "kg")]
    assert (meaning("Maximum KG"), result_meaning("Maximum KG")) == (("", ""), ("highest_kg", ""))
