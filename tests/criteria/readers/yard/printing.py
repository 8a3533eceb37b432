"""Tables set as PDFs in several styles, and scanned."""

import io
import json

import numpy as np
import pypdfium2
import typst
from PIL import Image, ImageFilter

STROKES = {
    "grid": "0.5pt",
    "level rules": "(x: none, y: 0.5pt)",
    "upright rules": "(x, y) => (x: 0.5pt, top: if y < 2 { 0.5pt }, bottom: none)",
    "no rules": "none",
}


def typeset(parts, style="grid", page='paper: "a4"', widths=None, align="center + horizon", repeat=True):
    """Each part is a line of text or a table whose first row is its headings."""

    def markup(part):
        if isinstance(part, str):
            return f"#par({json.dumps(part, ensure_ascii=False)})"
        head, *body = ([json.dumps(str(cell), ensure_ascii=False) for cell in row] for row in part)
        columns = widths(len(head)) if widths else len(head)
        cells = ", ".join(cell for row in body for cell in row)
        header = f"table.header(repeat: {str(repeat).lower()}, {', '.join(head)})"
        look = f"columns: {columns}, stroke: {STROKES[style]}, align: {align}, inset: (x: 6pt, y: 3pt)"
        return f"#table({look}, {header}, {cells}, table.hline())"

    setting = f'#set page({page}, header: [Yard No 412 #h(1fr) Stability information], numbering: "1")\n#set text(8pt)'
    return typst.compile("\n".join([setting, *map(markup, parts)]).encode(), ignore_system_fonts=True)


def scanned(pdf, degrees=0.0, kind="PDF", spoil=None, dpi=200):
    picture = pypdfium2.PdfDocument(pdf)[0].render(scale=dpi / 72).to_pil().convert("L")
    if spoil:
        spoil(picture)
    picture = picture.rotate(degrees, Image.BICUBIC, expand=True, fillcolor=255).filter(ImageFilter.GaussianBlur(0.5))
    noisy = 0.92 * np.array(picture) + np.random.default_rng(1).normal(0, 5, picture.size[::-1])
    Image.fromarray(noisy.clip(0, 255).astype("uint8")).save(content := io.BytesIO(), kind)
    return content.getvalue()
