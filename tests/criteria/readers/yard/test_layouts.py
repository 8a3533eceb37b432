"""Layouts that the reader was not designed for are read right, or asked about. Nothing is merged or dropped in silence."""

import pypdfium2
import pytest
from PIL import ImageDraw
from pytest import approx

from criteria.readers.cells import Mark
from criteria.readers.pdf import ocr
from criteria.readers.pdf.pictures import marked_png
from tests.booklets import assess, sample
from tests.criteria.readers.yard.files import HYDROSTATICS, delimited, fixed_width, grid, read, sections, xlsx
from tests.criteria.readers.yard.printing import STROKES, scanned, typeset

COASTER = sample("coaster")
ROWS = [{n: v for n, v in row.items() if n != "lwl"} for row in COASTER["hydrostatics"][0]["rows"]]
TABLE = grid(ROWS, HYDROSTATICS)
HEAD = ["Item", "Mass (t)", "LCG (m)", "TCG (m)", "VCG (m)"]
ITEMS = [["Lightship", 1000, 30, 0, 5], ["Cargo", 2000, 36, 0, 3.5], ["Stores", 200, 6, 0, 8]]
TOTAL = ["Total", 3200, 32.25, 0, 4.25]


def answer(reading, value):
    return {"answers": {reading.questions[0].answer_in.removeprefix("answers."): value}}


@pytest.mark.parametrize("style", STROKES)
def test_a_booklet_with_wrapped_cells_however_it_is_ruled(style):
    page, typed = 'paper: "a4", flipped: true, margin: 40pt', {"vessel": COASTER["vessel"]}
    pdf = typeset(sections(COASTER), style, page, lambda n: f"(58pt,) * {n}" if n < 10 else n, repeat=False)
    reading = read({"fields": typed}, **{"b.pdf": pdf})
    assert reading.is_whole
    assert [t["rows"] for t in reading.booklet["hydrostatics"]] == [t["rows"] for t in COASTER["hydrostatics"]]
    for ours, theirs in zip(reading.booklet["conditions"], COASTER["conditions"], strict=True):
        assert ours["tanks"] == theirs["tanks"]
        assert [w["mass"] for w in ours.get("weights", [])] == [w["mass"] for w in theirs["weights"]]


def test_hydrostatics_in_an_unknown_language_and_order():
    words = {"kmt": "Vaihtokeskus", "tpc": "Uppoama", "lcf": "Pinta", "displacement": "Paino", "vcb": "Korkeus"}
    words |= {"lcb": "Pituus", "draught": "Syväys", "mct": "Viippaus"}
    reading = read(**{"h.csv": delimited(grid(ROWS, words))})
    assert reading.booklet["hydrostatics"][0]["rows"] == ROWS and not reading.questions


def test_exchanged_headings_are_asked_about():
    head = [{"KB (m)": "KMt (m)", "KMt (m)": "KB (m)"}.get(words, words) for words in TABLE[0]]
    reading = read(**{"h.csv": delimited([head, *TABLE[1:]])})
    assert reading.questions or reading.booklet["hydrostatics"][0]["rows"] == ROWS


def test_a_table_printed_in_two_halves():
    half = len(ROWS) // 2
    rows = [TABLE[0] * 2, *(a + b for a, b in zip(TABLE[1 : half + 1], TABLE[half + 1 :], strict=True))]
    assert read(**{"h.txt": fixed_width(rows)}).booklet["hydrostatics"][0]["rows"] == ROWS


def test_two_tables_whose_trims_are_not_understood_stay_apart():
    other = grid(COASTER["hydrostatics"][1]["rows"], {n: HYDROSTATICS[n] for n in ROWS[0]})
    reading = read(**{"h.csv": delimited([["Viippaus 0"], *TABLE, ["Viippaus 1"], *other])})
    assert "were not joined" in reading.questions[0].message
    assert reading.booklet["hydrostatics"][0]["rows"] == ROWS


def test_a_dash_that_may_be_a_minus_is_asked_about():
    files = {"h.txt": b"Trim - 0.50 m (positive by the stern)\n" + fixed_width(TABLE)}
    for value, trim in (("minus", -0.5), ("dash", 0.5)):
        assert read(answer(read(**files), value), **files).booklet["hydrostatics"][0]["trim"] == trim


def test_weights_in_an_unknown_language_are_proved_by_their_total():
    rows = [[name, z, mass, x] for name, mass, x, _, z in (*ITEMS, TOTAL)]
    rows[0][0], rows[-1][0] = "Kevytpaino", "Yhteensä"
    files = {"c.csv": delimited([["Nimi", "Korkeus", "Paino", "Pituus"], *rows])}
    booklet = read({"answers": {"lightship": "yes"}}, **files).booklet
    assert booklet["lightship"] == {"mass": 1000, "lcg": 30, "vcg": 5}
    assert [weight["mass"] for weight in booklet["conditions"][0]["weights"]] == [2000, 200]


@pytest.mark.parametrize(("printed", "is_asked"), [(3200.4, False), (3201.1, True)])
def test_items_must_add_up_to_the_total(printed, is_asked):
    files = {"c.csv": delimited([HEAD, *ITEMS, ["Total", printed, *TOTAL[2:]]])}
    assert bool((reading := read(**files)).questions) == is_asked
    if is_asked:
        assert read(answer(reading, "keep"), **files).booklet["conditions"][0]["declared"]["displacement"] == printed
        assert "conditions" not in read(answer(reading, "omit"), **files).booklet


def test_a_weight_with_no_mass_is_a_question():
    [question] = read(**{"c.xlsx": xlsx(Full=[HEAD, *ITEMS, ["Ice", None, 30, 0, 9], TOTAL])}).questions
    assert '"Ice"' in question.message


def test_an_unknown_column_that_may_be_the_free_surface_is_asked_about_once():
    table = [[*HEAD, "Vapaa pinta"], *([*row, moment] for row, moment in zip(ITEMS, (0, 0, 55), strict=True))]
    files = {"c.csv": delimited(row for n in range(1, 4) for row in ([f"Loading condition: No {n}"], *table))}
    [question] = read(**files).questions
    layout = question.answer_in.split(".")[1]
    reading = read({"layouts": {layout: {"columns": {5: {"field": "fsm"}}}}}, **files)
    assert not reading.questions and [c["weights"][1]["fsm"] for c in reading.booklet["conditions"]] == [55] * 3


def test_a_sounding_is_read_at_her_trim():
    table = [["Sounding (m)", "Trim 0", "Trim 1", "LCG", "TCG", "VCG", "Ix"]]
    table += [[h, 50 * h, 50 * h - 4, 20, 0, h / 2, 90] for h in (1, 2, 3)]
    condition = [
        ["Condition: A"],
        ["Tank", "Sounding (m)", "Density"],
        ["WB 1", 1.5, 1.025],
        ["Trim: 0.5 m by the stern"],
    ]
    booklet = read(**{"t.csv": delimited([["Tank: WB 1"], *table]), "c.csv": delimited(condition)}).booklet
    assert booklet["conditions"][0]["tanks"] == [{"name": "WB 1", "density": 1.025, "volume": 73}]


def test_a_finding_points_at_its_cell():
    rows = [list(row) for row in TABLE]
    rows[7][5] = round(rows[7][5] + 0.9, 3)
    pdf = typeset(["Even keel", rows])
    reading = read({"fields": {"vessel": COASTER["vessel"]}}, **{"h.pdf": pdf})
    [place] = [f.place for f in assess(reading.booklet).findings if f.cause == "mistyped_cell"]
    page, left, top, right, bottom = mark = Mark(*map(int, place.mark.split()))
    sheet = pypdfium2.PdfDocument(pdf)[page - 1]
    width, height = (side / 1000 for side in sheet.get_size())
    box = left * width, (1000 - bottom) * height, right * width, (1000 - top) * height
    assert sheet.get_textpage().get_text_bounded(*box).strip() == str(rows[7][5])
    assert marked_png(pdf, mark).startswith(b"\x89PNG") and marked_png(pdf, mark._replace(page=2)) is None


@pytest.mark.skipif(not ocr.is_installed(), reason="needs the extra ocr")
def test_a_skewed_scan_with_a_blot():
    rows = [
        [TABLE[0][i] for i in (0, 1, 5)],
        *([f"{row[0]:.2f}", f"{row[1]:.1f}", f"{row[5]:.3f}"] for row in TABLE[1:]),
    ]
    pdf = typeset(["Even keel", rows])
    mark = read(**{"h.pdf": pdf}).booklet["origins"][0]["figures"][f"{ROWS[6]['draught']:g} kmt"]

    def blot(picture):
        _, left, top, right, bottom = (int(side) / 1000 for side in mark.split())
        box = ((left + right) / 2 * picture.width, top * picture.height, right * picture.width, bottom * picture.height)
        ImageDraw.Draw(picture).ellipse(box, fill=0)

    files = {"h.png": scanned(pdf, 2.5, "PNG", blot)}
    [question] = (reading := read(**files)).questions
    assert question.mark
    booklet = read(answer(reading, rows[7][2]) | {"fields": {"vessel": COASTER["vessel"]}}, **files).booklet
    assert [list(row.values()) for row in booklet["hydrostatics"][0]["rows"]] == [
        approx(list(map(float, r))) for r in rows[1:]
    ]
    assert "figures.scanned" in [assumption.id for assumption in assess(booklet).assumptions]
