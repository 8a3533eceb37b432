"""The coaster's figures, laid out after the manner of other programs and yards. No program made these files."""

import math

from tests.booklets import sample
from tests.criteria.readers.yard.files import delimited, xlsx
from tests.criteria.readers.yard.printing import typeset

COASTER = sample("coaster")
# The second is called a trim of 1 m by the stern.
LEVEL, TRIMMED = (COASTER["hydrostatics"][at]["rows"] for at in (1, 2))
KN = next(table for table in COASTER["cross_curves"] if table["trim"] == 0)
HEELS = [heel for heel in KN["heel"] if heel in (10, 20, 30, 40, 50, 60)]
KN_ROWS = [(row["displacement"], [row["kn"][KN["heel"].index(heel)] for heel in HEELS]) for row in KN["rows"]]
# Name, mass, LCG, TCG to port, VCG and free-surface moment.
LIGHT = ("Lightship", 1000.0, 34.0, 0.0, 5.0, 0.0)
SOLIDS = [("Cargo", 2000.0, 42.0, 0.0, 3.5, 0.0), ("Stores", 20.0, 6.0, 0.0, 8.0, 0.0)]
LIQUIDS = [("FO1.P", 50.0, 14.0, 2.0, 1.0, 31.0), ("FW1.S", 30.0, 4.0, -3.0, 5.5, 12.0)]
ITEMS = [*SOLIDS, *LIQUIDS]
GZ = {0: 0.0, 10: 0.262, 20: 0.541, 30: 0.76, 40: 0.822, 50: 0.705, 60: 0.48}
GM, CORRECTION, FOOT, LONG_TON = 1.486, 0.014, 0.3048, 1.0160469


def summed(name, rows):
    mass = sum(row[1] for row in rows)
    centre = (round(sum(row[1] * row[at] for row in rows) / mass, 3) for at in (2, 3, 4))
    return name, mass, *centre, sum(row[5] for row in rows)


TOTAL = summed("Total", [LIGHT, *ITEMS])


def text(*lines):
    return "\n".join(lines).encode() + b"\n"


def lettered(value, plus, minus, decimals=3):
    return f"{abs(value):.{decimals}f}" + (" " if not value else plus if value > 0 else minus)


def comma(value, decimals=3):
    return f"{value:,.{decimals}f}".translate(str.maketrans(",.", ".,"))


def arms(kg):
    """Cross curves for an assumed KG."""
    for mass, levers in KN_ROWS:
        yield mass, [round(kn - kg * math.sin(math.radians(heel)), 3) for heel, kn in zip(HEELS, levers, strict=True)]


def ghs_hydrostatics(rows=LEVEL, trim="No Trim", metre=1.0, tonne=1.0):
    units = ("MT", "  cm", "METERS") if metre == 1 else ("LT", "Inch", "FEET")
    layer = tonne / (1 if metre == 1 else 2.54)
    return text(
        "GHS 17.00                        COASTER                          Page 1",
        "",
        "                          HYDROSTATIC PROPERTIES",
        f"                      {trim},  No Heel,  VCG = 0.000",
        "",
        " Draft@   Displacement   Buoyancy-Ctr.   Weight/            Moment/",
        f"  39.00f----Weight({units[0]})----LCB-----VCB------{units[1]}-----LCF---Deg trim------KML-----KMT",
        *(
            f"{r['draught'] / metre:7.3f}{r['displacement'] / tonne:15,.2f}{r['lcb'] / metre:9.3f}f{r['vcb'] / metre:7.3f}"
            f"{r['tpc'] / layer:9.2f}{r['lcf'] / metre:9.3f}f{r['mct'] * 136.1 / tonne / metre:10.2f}"
            f"{r['mct'] * 7800 / r['displacement'] / metre:9.1f}{r['kmt'] / metre:8.3f}"
            for r in rows
        ),
        f" Distances in {units[2]}.-----Specific Gravity = 1.025.---------------------------",
        " Draft is from Baseline.",
    )


def ghs_cross_curves(kg=0.0):
    return text(
        "                   CROSS CURVES OF STABILITY",
        f"          Showing righting arms in heel at VCG = {kg:.2f}",
        "      Trim: zero  at zero heel (trim righting arm held at zero)",
        "",
        " Displacement              Heel Angles in Degrees",
        "  METRIC TONS" + "".join(f"{heel:9.2f}s" for heel in HEELS),
        *(f"{mass:13,.2f}" + "".join(f"{lettered(arm, 's', 'p'):>10}" for arm in row) for mass, row in arms(kg)),
        " Distances in METERS.---Specific Gravity = 1.025.----------------",
    )


def ghs_condition():
    def line(row, load=""):
        name, mass, x, y, z, fsm = row
        moment = f"{fsm:10.2f}" if load else ""
        return (
            f" {name:<22}{load:>14}{mass:12,.2f}{lettered(x, 'f', 'a'):>10}{lettered(y, 'p', 's'):>9}{z:8.3f}{moment}"
        )

    return text(
        " Condition 1: Full load departure",
        "",
        "                    WEIGHT and DISPLACEMENT STATUS",
        "                 Trim: Aft 0.400/78.000,   Heel: Port 0.12 deg.",
        " Part----------------------------------Weight(MT)------LCG------TCG-----VCG",
        *map(line, [("LIGHT SHIP", *LIGHT[1:]), *SOLIDS, summed("  Total Fixed------->", [LIGHT, *SOLIDS])]),
        "                        Load-----SpGr--Weight(MT)------LCG------TCG-----VCG-------FSM",
        *(line(row, "0.500   0.850") for row in LIQUIDS),
        line(summed("  Total Tanks------->", LIQUIDS)),
        line(("  Total Weight------>", *TOTAL[1:])),
        "                                       Displ(MT)-------LCB------TCB-----VCB",
        line(("HULL", TOTAL[1], TOTAL[2], 0.006, 2.1, 0)),
        " ------------------------------------------------------------------------------",
        " Distances in METERS.-------------------------------------Moments in m.-MT.",
        "",
        "                     RIGHTING ARMS vs HEEL ANGLE",
        "  Origin     Degrees of    Displacement     Righting Arms",
        "   Depth----Trim-----Heel----Weight(MT)---in Trim--in Heel-----> Area",
        *(
            f"{4.2 - heel**2 / 1500:8.3f}    0.29a{lettered(heel, 's', 'p', 2):>9}{TOTAL[1]:12,.2f}     0.000{lever:9.3f}"
            f"{math.radians(heel) * lever / 2:12.4f}"
            for heel, lever in GZ.items()
        ),
    )


def autohydro():
    head = [
        "Draft at 39.000f (m)",
        "Displ (MT)",
        "LCB (m)",
        "VCB (m)",
        "LCF (m)",
        "TPcm (MT/cm)",
        "MTcm (MT-m /deg)",
        "KMT (m)",
    ]

    def table(rows):
        for r in rows:
            lcb, lcf = (lettered(r[name], "f", "a") for name in ("lcb", "lcf"))
            yield [r["draught"], r["displacement"], lcb, r["vcb"], lcf, r["tpc"], round(136.1 * r["mct"], 1), r["kmt"]]

    return typeset(
        [
            *("Hydrostatic Properties", "No Trim, No heel, VCG = 0.000", [head, *table(LEVEL)]),
            *("Hydrostatic Properties", "Trim: aft 1.000/78.000, No heel, VCG = 0.000", [head, *table(TRIMMED)]),
        ],
        "grid",
    )


def autohydro_condition():
    def cells(row):
        return [row[0], f"{row[1]:,.2f}", lettered(row[2], "f", "a"), lettered(row[3], "p", "s"), f"{row[4]:.3f}u"]

    head = ["Weight (MT)", "LCG (m)", "TCG (m)", "VCG (m)"]
    summary = [("Light Ship", *LIGHT[1:]), summed("Deadweight", ITEMS), ("Displacement", *TOTAL[1:])]
    fixed = [("LIGHT SHIP", *LIGHT[1:]), *SOLIDS, summed("Total Fixed:", [LIGHT, *SOLIDS])]
    tanks = [[row[0], "50.00%", *cells(row)[1:], row[5]] for row in (*LIQUIDS, summed("Subtotals:", LIQUIDS))]
    curve = [[lettered(heel, "s", "p", 2), "0.29a", f"{4.2 - heel / 30:.3f}", f"{gz:.3f}"] for heel, gz in GZ.items()]
    return typeset(
        [
            *("Condition 1: Full load departure", "Floating Status"),
            [["Draft FP", "3.800 m", "Heel", "port 0.12 deg.", "GM(Solid)", f"{GM + CORRECTION:.3f} m"],
             ["Draft MS", "4.000 m", "Equil", "Yes", "F/S Corr.", f"{CORRECTION} m"],
             ["Draft AP", "4.200 m", "Wind", "Off", "GM(Fluid)", f"{GM} m"],
             ["Trim", "aft 0.400/78.000", "Wave", "No", "KMT", "5.500 m"]],
            *("Loading Summary", [["Item", *head], *map(cells, summary)]),
            *("Fixed Weight Status", [["Item", *head], *map(cells, fixed)]),
            *("Tank Status", [["Tank Name", "Load (%)", *head, "FSM (MT-m)"], *tanks]),
            "Righting Arms vs Heel Angle",
            [["Heel Angle (deg)", "Trim Angle (deg)", "Origin Depth (m)", "Righting Arm (m)"], *curve],
        ]
    )  # fmt: skip


def napa_condition():
    def line(row, load="", fill=""):
        return f"{row[0]:<14}{load:<6}{row[1]:9.1f}{fill:>7}{row[2]:8.2f}{row[3]:8.2f}{row[4]:8.2f}{row[5]:9.1f}"

    rule = "-" * 69
    return text(
        "LOADING CONDITION LC01, Full load departure",
        *("", rule, "NAME          LOAD       MASS   FILL      XM      YM      ZM     FRSM"),
        *("                            t      %       m       m       m       tm", rule),
        *("CONTENTS=Solid cargo (RHO=1)", "", *(line(row, "CAS", "0.0") for row in SOLIDS), rule),
        *(line(summed("SUBTOTAL", SOLIDS), "CAS"), "", "CONTENTS=Liquids (RHO=0.85)", ""),
        *(*(line(row, "LIQ", "50.0") for row in LIQUIDS), rule, line(summed("SUBTOTAL", LIQUIDS), "LIQ"), rule),
        *(line(summed("TOTAL", ITEMS)), ""),
        *(line(row)[:-9] for row in (("Lightweight", *LIGHT[1:]), summed("Deadweight", ITEMS), ("Total weight", *TOTAL[1:]))),
        *("", "F L O A T I N G   P O S I T I O N", ""),
        "Draught moulded   4.000  m        KM        5.50 m",
        f"Trim             -0.400  m        KG        {TOTAL[4]:.2f} m",
        "Heel, PS=+          0.1  deg",
        f"TA                4.200  m        GM0      {GM + CORRECTION:.3f} m",
        f"TF                3.800  m        GMCORR  -{CORRECTION} m",
        f"Trimming moment   -1900  tonm     GM       {GM} m",
        *("", rule, "   HEEL      MS    HPHI    EPHI   FSMOM     DGZ", " degree       m       m    mrad      tm       m", rule),
        *(
            f"{heel:7.1f}{gz - GM * (sine := math.sin(math.radians(heel))):8.3f}{gz:8.3f}"
            f"{math.radians(heel) * gz / 2 + heel**3 / 1e6:8.3f}{43 * sine:8.1f}{CORRECTION * sine:8.3f}"
            for heel, gz in GZ.items()
        ),
    )  # fmt: skip


def napa_hydrostatics():
    def table(rows, trim):
        yield from ("", f"TRIM: {trim:.1f} M", "-" * 72)
        yield "       T      TK    DISP     LCB     VCB     LCA     KMT     MCT     TCP"
        yield "       m       m       t       m       m       m       m   tm/cm    t/cm"
        for r in rows:
            figures = (r[name] for name in ("displacement", "lcb", "vcb", "lcf", "kmt", "mct", "tpc"))
            yield f"{r['draught']:8.3f}{r['draught'] + 0.012:8.3f}" + "".join(f"{each:8}" for each in figures)

    return text(*table(LEVEL, 0), *table(TRIMMED, -1))


def delftship_condition():
    def side(value, decimals=3, sign=""):
        return f"{abs(value):.{decimals}f}{sign} " + ("(CL)" if not value else "(PS)" if value > 0 else "(SB)")

    def cells(row, density="", fill=""):
        return [row[0], density, fill, f"{row[1]:.3f}", f"{row[2]:.3f}", side(row[3]), f"{row[4]:.3f}", f"{row[5]:.3f}"]

    head = ["Description", "Density (t/m³)", "Fill%", "Weight (tonnes)", "LCG (m)", "TCG (m)", "VCG (m)", "FSM (t*m)"]
    rows = [
        ["Tanks", *[""] * 7],
        *(cells(row, "0.850", "50.0") for row in LIQUIDS),
        cells(summed("Totals for Tanks", LIQUIDS)),
    ]
    rows += [["Cargo", *[""] * 7], *map(cells, SOLIDS), cells(summed("Totals for Cargo", SOLIDS))]
    rows += map(cells, [LIGHT, summed("Deadweight", ITEMS), ("Displacement", *TOTAL[1:])])
    curve = [
        [
            "Heeling angle (Degr.)",
            "Draft (m)",
            "Trim (m)",
            "Displacement (tonnes)",
            "KN sin(ø) (m)",
            "VCG sin(ø) (m)",
            "GZ (m)",
        ]
    ]
    for heel, gz in GZ.items():
        weight = round(TOTAL[4] * math.sin(math.radians(heel)), 3)
        curve.append(
            [side(heel, 1, "°"), f"{4 - heel**2 / 3000:.3f}", "-0.400", TOTAL[1], f"{gz + weight:.3f}", weight, gz]
        )
    return typeset(["Loading condition: Full load departure", [head, *rows], "Stability curve", curve], "level rules")


def pias_condition():
    def cells(row, fill="", density=""):
        return [row[0], fill, density, *(f"{v:.3f}" for v in (row[1], row[4], row[2], -row[3] + 0.0, row[5]))]

    head = ["Description", "Filling %", "Density ton/m³", "Weight ton", "VCG m", "LCG m", "TCG m", "FSM tonm"]
    rows = [cells(("Empty ship", *LIGHT[1:])), ["Subtotals for group : Tanks", *[""] * 7]]
    rows += [*(cells(row, "50.0", "0.8500") for row in LIQUIDS), cells(summed("SUBTOTAL", LIQUIDS))]
    rows += [*map(cells, SOLIDS), cells(("TOTAL", *TOTAL[1:]))]
    curve = [
        ["Angle (degrees)", "Draft mld. (m)", "Trim (m)", "NKsinφ (m)", "VCG'sinφ (m)", "G'Nsinφ (m)", "Area (mrad)"]
    ]
    for heel, gz in GZ.items():
        weight = round(TOTAL[4] * math.sin(math.radians(heel)), 3)
        area = f"{math.radians(heel) * gz / 2 + heel**3 / 1e6:.3f}"
        curve.append(
            [
                f"{heel:.2f}" + " SB" * bool(heel),
                f"{4 - heel**2 / 3000:.3f}",
                "-0.400",
                f"{gz + weight:.3f}",
                weight,
                gz,
                area,
            ]
        )
    results = [
        "Draft mean (Lpp/2) = 4.000 m",
        "Trim on Lpp = -0.400 m",
        f"GM solid = {GM + CORRECTION:.3f} m",
        f"G'M liquid = {GM} m",
    ]
    return typeset(["Condition : Full load departure", [head, *rows], *results, curve], "no rules", align="right")


def pias_hydrostatics():
    labels = {"draught": "Draft from base [m]", "displacement": "Displacement S.W. [ton]", "tpc": "Immersion [ton/cm]"}
    labels |= {"mct": "Moment change trim [tonm/cm]", "lcb": "LCB from APP [m]", "lcf": "LCF from APP [m]"}
    labels |= {"vcb": "Vertical center buoyancy [m]", "kmt": "KM transverse [m]"}
    lines = ["Trim = 0.000 m"]
    for start in range(0, len(LEVEL), 6):
        rows = LEVEL[start : start + 6]
        lines += ["", *(f"{label:<32}" + "".join(f"{r[name]:10.3f}" for r in rows) for name, label in labels.items())]
    return text(*lines)


def german_tables():
    head = ["Tiefgang", "Verdrängung", "Deplacement", "xB v. HL", "KB", "xF v. HL", "KM", "ETM", "t/cm"]
    rows = [
        ["Formkurvenblatt"],
        ["Trimm: 1,00 m achterlastig"],
        head,
        ["m", "m³", "t", "m", "m", "m", "m", "tm/cm", "t/cm"],
    ]
    for r in TRIMMED:
        figures = (r[name] for name in ("displacement", "lcb", "vcb", "lcf", "kmt", "mct", "tpc"))
        rows.append([comma(r["draught"], 2), comma(r["displacement"] / 1.025, 1), *map(comma, figures)])
    return delimited(rows, ";", "cp1252")


def german_cross_curves():
    """By the volume that she displaces."""
    rows = [["Pantokarenen w [m]"], ["Trimm: 0,00 m"], ["Verdrängung [m³]", *(f"{heel:g} Grad" for heel in HEELS)]]
    rows += [[comma(mass / 1.025, 2), *map(comma, levers)] for mass, levers in KN_ROWS]
    return delimited(rows, ";", "cp1252")


def with_moments(head, names, title, results):
    rows = [[title], [], head]
    for name, row in zip(names, (LIGHT, *ITEMS, TOTAL), strict=True):
        _, mass, x, _, z, fsm = row
        rows.append([name or row[0], mass, z, round(mass * z, 1), x, round(mass * x, 1), fsm or None])
    return xlsx(Blatt1=[*rows, [], *results])


def german_condition():
    head = [
        "Benennung",
        "Masse [t]",
        "z ü. Basis [m]",
        "Höhenmoment [tm]",
        "x v. HL [m]",
        "Längenmoment [tm]",
        "freie Oberfl. [tm]",
    ]
    results = [["Tiefgang", 4.0, "m"], ["GM", GM + CORRECTION, "m"], ["GM korr.", GM, "m"], []]
    results += [["Neigung [Grad]", *GZ], ["Hebelarm h [m]", *GZ.values()]]
    return with_moments(head, ["Schiff leer", *[""] * 4, "Summe"], "Ladefall 1: Abfahrt", results)


def turkish_condition():
    head = ["AÇIKLAMA", "AĞIRLIK (ton)", "KG (m)", "DÜŞEY MOMENT", "LCG (m)", "BOYUNA MOMENT", "S.Y.M. (ton.m)"]
    results = [
        ["ORTALAMA DRAFT", "=", 4.0, "m"],
        ["GM", "=", GM + CORRECTION, "m"],
        ["GM (düzeltilmiş)", "=", GM, "m"],
        [],
    ]
    weights = [round(TOTAL[4] * math.sin(math.radians(heel)), 3) for heel in GZ]
    results += [["AÇI", *GZ], ["KN", *(round(a + b, 3) for a, b in zip(weights, GZ.values(), strict=True))]]
    results += [["KG.sinφ", *weights], ["GZ", *GZ.values()]]
    return with_moments(head, ["BOŞ GEMİ", *[""] * 4, "DEPLASMAN"], "YÜKLEME DURUMU 1: KALKIŞ", results)
