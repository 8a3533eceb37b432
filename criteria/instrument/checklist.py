"""What TL 26 F.4 asks of each type of program. The printouts prove some lines, and the surveyor tries the rest."""

from collections.abc import Iterator, Sequence

from criteria.booklet.instrument import Instrument
from criteria.messages import msg
from criteria.result.contents import ContentsItem
from criteria.result.instrument import PrintedFigure, PrintedRun

ALL, DAMAGE, FOURTH = (1, 2, 3, 4), (3, 4), (4,)
SUMMARY = "displacement vcg lcg tcg vcb lcb tcb lcf gm gml"
# Clause, the types that it is for, its title, and the figures that prove it if every intact printout has them.
LINES = (
    ("F.4.1.1 a", ALL, msg("Deadweight items, with their centres and free surfaces"), "item.mass item.vcg item.lcg"),
    ("F.4.1.1 b", ALL, msg("Lightship data"), "lightship.mass lightship.lcg lightship.vcg"),
    ("F.4.1.1 c", ALL, msg("Trim and heel"), "trim heel"),
    ("F.4.1.1 d", ALL, msg("Draughts at the perpendiculars and at the marks"), ""),
    ("F.4.1.1 e", ALL, msg("Displacement, VCG, LCG, TCG, VCB, LCB, TCB, LCF, GM and GML"), SUMMARY),
    ("F.4.1.1 f", ALL, msg("Righting levers by heel, with the trim and draught at each"), ""),
    ("F.4.1.1 g", ALL, msg("Downflooding angles and their openings, unless a limit curve covers every criterion"), ""),
    (
        "F.4.1.1 h",
        ALL,
        msg("Each criterion with its limit, value and outcome, unless a limit curve covers them all"),
        "",
    ),
    ("F.4.1.2 a", ALL, msg("A clear warning, on screen and on paper, when any loading limit is passed"), ""),
    ("F.4.1.2 b", (2,), msg("The approved limit curves of KG or GM, and a warning when they are passed"), ""),
    ("F.4.1.3", (3,), msg("The predefined damage cases are checked automatically"), ""),
    ("F.4.1.4", ALL, msg("The date and time of the calculation, on screen and on paper"), ""),
    ("F.4.1.5", ALL, msg("The program's name and version on every printout"), ""),
    ("F.4.1.6", ALL, msg("Units are named, and used alike throughout"), ""),
    (
        "F.4.1.7",
        DAMAGE,
        msg("A full model: hull, compartments, wind profile, openings, connections and escape routes"),
        "",
    ),
    ("F.4.1.8", (1, 2), msg("Its model of the hull is as full as her stability needs"), ""),
    ("F.4.2.1", FOURTH, msg("The same loading condition serves in normal use and for safe return to port"), ""),
    ("F.4.2.3", FOURTH, msg("Permeabilities are those of the rule or of the approved booklet"), ""),
    ("F.4.2.4", FOURTH, msg("Moments of wind, lifeboats, shifted cargo and passengers can be applied"), ""),
    ("F.4.2.5", FOURTH, msg("Wind is taken by the method of SOLAS, and its pressure can be entered"), ""),
    ("F.4.2.6", FOURTH, msg("The effect of open watertight doors can be found"), ""),
    ("F.4.2.7", FOURTH, msg("It uses the latest approved lightship"), ""),
    ("F.4.2.8 a", FOURTH, msg("Intact output, with GZ up to 60° and the limit curve"), ""),
    ("F.4.2.8 b", FOURTH, msg("Damaged output, with flooded spaces, flooding points, escape routes and drawings"), ""),
    ("F.4.2.9", FOURTH, msg("Water on deck at any significant wave height, for a ro-ro passenger ship"), ""),
    ("F.7.1", ALL, msg("An operation manual, in the language of the booklet"), ""),
    ("F.10", ALL, msg("Program and data are protected, and wrong entries give error messages"), ""),
)


def checklist(
    instrument: Instrument, runs: Sequence[PrintedRun], ship_data: Sequence[PrintedFigure]
) -> Iterator[ContentsItem]:
    printed = [{row.quantity for row in (*run.figures, *ship_data)} for run in runs if run.damage_case is None]
    for clause, types, title, figures in LINES:
        if instrument.type in types and (clause != "F.4.1.8" or instrument.works_from == "hull"):
            is_proved = figures and printed and all(each >= set(figures.split()) for each in printed)
            yield ContentsItem(clause=clause, title=title, proof=msg("The printouts give them.") if is_proved else None)
