"""A booklet's tables as other programs would save and print them."""

import html
import io

import openpyxl
import xlwt
from odf import opendocument, table, text

from criteria.readers.yard.reader import read_yard_files
from criteria.readers.yard.record import Corrections

HYDROSTATICS = {
    "draught": "Draught (m)",
    "displacement": "Displacement (t)",
    "lcb": "LCB (m)",
    "lcf": "LCF (m)",
    "vcb": "KB (m)",
    "kmt": "KMt (m)",
    "mct": "MCT (t·m/cm)",
    "tpc": "TPC (t/cm)",
    "lwl": "LWL (m)",
}
SOUNDINGS = {"level": "Sounding (m)", "volume": "Volume (m3)", "lcg": "LCG (m)", "tcg": "TCG (m)", "vcg": "VCG (m)"}
SOUNDINGS |= {"inertia": "Inertia (m4)"}


def read(corrections=None, **files):
    return read_yard_files(files.items(), Corrections.from_data(corrections or {}))


def grid(rows, headings):
    names = [name for name in headings if name in rows[0]]
    return [[headings[name] for name in names], *([row.get(name, "") for name in names] for row in rows)]


def delimited(rows, mark=",", encoding="utf-8"):
    return "".join(mark.join(map(str, row)) + "\r\n" for row in rows).encode(encoding)


def fixed_width(rows):
    return "".join("".join(f"{cell!s:>19}" for cell in row) + "\n" for row in rows).encode()


def xlsx(merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls(rows, number_format="General"):
    book, style = xlwt.Workbook(), xlwt.easyxf(num_format_str=number_format)
    sheet = book.add_sheet("Sheet1")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if cell == "#REF!":
                sheet.row(i).set_cell_error(j, cell)
            else:
                sheet.write(i, j, cell, style)
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(rows):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1")
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for value in row:
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            line.addElement(cell := table.TableCell(**kind))
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.write(content := io.BytesIO())
    return content.getvalue()


def sections(booklet):
    """The whole of a booklet of tables, as lines of text and grids."""
    vessel = booklet["vessel"]
    yield f"Vessel: {vessel['name']}"
    for label, name in {
        "Lpp": "lpp",
        "Breadth": "breadth",
        "Depth": "depth",
        "Summer draught": "summer_draught",
    }.items():
        yield f"{label}: {vessel[name]} m"
    for each in booklet["hydrostatics"]:
        yield from ("Hydrostatics", f"Trim: {each['trim']} m", grid(each["rows"], HYDROSTATICS))
    for each in booklet["cross_curves"]:
        heads = ["Displacement (t)", *(f"{heel:g}°" for heel in each["heel"])]
        yield from ("Cross curves", f"Trim: {each['trim']} m")
        yield [heads, *([row["displacement"], *row["kn"]] for row in each["rows"])]
    for each in booklet["immersion_angles"]:
        heads = {"displacement": "Displacement (t)", "draught": "Draught (m)"}
        heads |= {"downflooding": "Downflooding angle (deg)", "deck_edge": "Deck edge angle (deg)"}
        yield from ("Immersion angles", f"Trim: {each['trim']} m", grid(each["rows"], heads))
    for space in booklet["spaces"]:
        yield from (f"Tank: {space['name']}", grid(space["table"], SOUNDINGS))
    for condition in booklet["conditions"]:
        heads = {"name": "Item", "mass": "Mass (t)", "lcg": "LCG (m)", "tcg": "TCG (m)", "vcg": "VCG (m)"}
        weights = [{"tcg": 0.0} | row for row in ({"name": "Lightship", **booklet["lightship"]}, *condition["weights"])]
        yield f"Loading condition: {condition['name']}"
        yield grid(weights, heads)
        yield grid(condition["tanks"], {"name": "Tank", "percent": "Filling (%)", "density": "Density (t/m3)"})
        declared = condition["declared"]
        for label, name in {"Displacement": "displacement", "Draught": "draught", "GM": "gm"}.items():
            yield f"{label}: {declared[name]} {'t' if name == 'displacement' else 'm'}"
        yield [["Heel (deg)", "GZ (m)"], *map(list, zip(declared["gz"]["heel"], declared["gz"]["lever"], strict=True))]


def web_page(booklet):
    def markup(section):
        if isinstance(section, str):
            return f"<p>{html.escape(section)}</p>"
        lines = ["<tr>" + "".join(f"<td>{html.escape(str(cell))}</td>" for cell in row) + "</tr>" for row in section]
        return f"<table><thead>{lines[0]}</thead><tbody>{''.join(lines[1:])}</tbody></table>"

    style = "body {font: 9pt sans-serif} td {padding: 2px 9px; text-align: right; white-space: nowrap}"
    return f"<meta charset='utf-8'><style>{style}</style>" + "".join(map(markup, sections(booklet)))
