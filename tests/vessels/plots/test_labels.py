"""Labels that want the same spot. Every sample's are measured in its report and, by tests/live, in a browser."""

import pytest

from tests.pdfs import clashes, one_page
from vessels.documents import typeset
from vessels.documents.parts import plot
from vessels.plots.labels import Labels
from vessels.plots.style import BLUE, layout, line


@pytest.mark.parametrize(("second", "count"), [("75 702", 1), ("72 680", 0), ("580 680", 1)])
def test_a_clash_is_seen_in_a_pdf(second, count):
    content = f"BT /F 12 Tf 72 700 Td (One label) Tj ET BT /F 11 Tf {second} Td (Another) Tj ET"
    assert len(clashes(one_page(content))) == count


def test_a_long_heading_has_room_in_a_table_of_figures():
    head = ["Draught (m)", "Displacement (t)", *(f"KG {kg}.00 m" for kg in range(8))]
    assert clashes(typeset.pdf("Grain", "Society", "", [typeset.table("#" * 10, head, [["11873.7"] * 10])])) == []


@pytest.mark.parametrize("heel", [0, 30, 60])
def test_labels_on_one_spot_are_all_drawn_and_stay_apart(heel):
    labels = Labels((0, 60), (0, 1))
    for name in ("downflooding", "deck edge", "limit"):
        labels.beside(f"{name} {heel}°", heel, is_high=True)
        labels.pointing_at(f"GZ at the {name}", heel, 0.98)
        labels.on(f"area to the {name}", heel, 0.98)
    axes = layout("Heel", "GZ", xaxis={"range": [0, 60]}, yaxis={"range": [0, 1]}, annotations=labels.notes)
    figure = {"data": [line("GZ", [0, 60], [0, 1], BLUE)], "layout": axes}
    assert len(labels.notes) == 9 and clashes(typeset.pdf("Labels", "Society", "", [plot(figure)])) == []
