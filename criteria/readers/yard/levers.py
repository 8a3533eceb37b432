"""Cross curves against the hydrostatics: KN starts as KM·sin φ, and levers that start otherwise are something else."""

import numpy as np

from criteria.messages import msg, quantity
from criteria.readers.yard.physics.series import FEWEST_ROWS, Series
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.vocabulary import FOOT

SMALL_HEEL = 15


def make_kn(curves: list[dict], hydrostatics: list[dict], dialogue: Dialogue) -> None:
    """Asks only where feet, an assumed KG or residual levers would explain it. Any other gap is for the audit."""
    for table in curves:
        upright = next((each for each in hydrostatics if each["trim"] == table["trim"]), None)
        first = next((at for at, heel in enumerate(table.get("heel", [])) if 0 < heel <= SMALL_HEEL), None)
        if upright is None or first is None:
            continue
        km, sines = _metacentres(table["rows"], upright["rows"]), np.sin(np.radians(table["heel"]))
        levers, known = np.array([row["kn"] for row in table["rows"]]), np.isfinite(km) & (km > 0)
        if known.sum() < FEWEST_ROWS:
            continue
        slope, usual = levers[known, first] / sines[first], float(np.median(km[known]))
        kg = round(float(np.median(km[known] - slope)), 1)
        if abs(np.median(slope * FOOT / km[known]) - 1) < 0.05:
            label, mended = msg("KN in feet"), levers * FOOT
        elif np.median(np.abs(slope)) < 0.05 * usual and known.all():
            label, mended = msg("Residual levers: add KM·sin φ"), levers + np.outer(km, sines)
        elif kg > 0.2 * usual and np.median(np.abs(km[known] - slope - kg)) < 0.02 * usual:
            _from_assumed_kg(table, kg, levers, sines, dialogue)
            continue
        else:
            continue
        message = msg("These cross curves do not start as KMt·sin φ. What are their levers?")
        choices = {"mend": label, "kn": msg("KN, from the keel")}
        if dialogue.ask("levers", message, choices, table["source"]) == "mend":
            _put(table, mended)


def _from_assumed_kg(table: dict, about: float, levers: Series, sines: Series, dialogue: Dialogue) -> None:
    message = msg(
        "These cross curves start as if for a KG of about {kg}. For which KG are they, in metres? For KN, give 0.",
        kg=quantity(about, "m", 1),
    )
    if kg := dialogue.ask_figure("assumed_kg", message, table["source"]):
        _put(table, levers + kg * sines)


def _metacentres(rows: list[dict], upright: list[dict]) -> Series:
    key = "displacement" if "displacement" in rows[0] else "draught"
    known = sorted((row[key], row["kmt"]) for row in upright if key in row and "kmt" in row)
    if not known:
        return np.full(len(rows), np.nan)
    keys, heights = np.array(known).T
    return np.interp([row[key] for row in rows], keys, heights, left=np.nan, right=np.nan)


def _put(table: dict, levers: Series) -> None:
    for row, own in zip(table["rows"], levers.round(4).tolist(), strict=True):
        row["kn"] = own
