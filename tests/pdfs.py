"""Small PDFs, written by hand."""

import io

import numpy as np
import pypdf
import pypdfium2


def one_page(content="BT /F 12 Tf 72 700 Td (The printed booklet) Tj ET", page="", root="", more=()):
    """`more` are further objects, numbered from 5."""
    font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    layers = "/Properties << /L 5 0 R >>" if "/OC" in content else ""
    objects = [
        f"<< /Type /Catalog /Pages 2 0 R {root} >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << {font} {layers} >> {page} >>",
        f"<< /Length {len(content)} >>\nstream\n{content}\nendstream",
        *more,
    ]
    text, table = "%PDF-1.7\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, each in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{each}\nendobj\n"
    return f"{text}{table}trailer\n<< /Root 1 0 R /Size {len(objects) + 1} >>\nstartxref\n{len(text)}\n%%EOF\n".encode()


def locked():
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(one_page()))
    writer.encrypt("a password")
    writer.write(content := io.BytesIO())
    return content.getvalue()


def clashes(pdf):
    """Every run of text that lies on another, or over the edge of its page, as the PDF itself places it."""
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        text = page.get_textpage()
        if not (boxes := [text.get_rect(index) for index in range(text.count_rects())]):
            continue
        low, high = np.array(boxes)[:, :2], np.array(boxes)[:, 2:]
        shared = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
        is_clashing = np.triu((shared > 1.5).all(axis=2), 1).any(axis=1)  # in points: kerning is less
        is_clashing |= (low < 0).any(axis=1) | (high > page.get_size()).any(axis=1)
        found += [(number, text.get_text_bounded(*boxes[index])) for index in np.flatnonzero(is_clashing)]
    return found
