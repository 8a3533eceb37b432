"""Headings in English, Turkish and Russian, and as NAPA, Maxsurf, GHS and DELFTship abbreviate them."""

import math
import re
from functools import lru_cache

from criteria.phrases import fold

FOOT, LONG_TON, POUND = 0.3048, 1.0160469, 0.00045359237
SEA_WATER = "m³ × 1.025"
"""The unit of a displacement that is given as a volume."""
# Each as it is written once folded and stripped of spaces and dots, with what one of it is in our units.
UNITS = {
    "m": ("m|м|metres?|meters?|metre", 1.0),
    "cm": ("cm|см", 0.01),
    "mm": ("mm|мм", 0.001),
    "ft": ("ft|feet", FOOT),
    "in": ("in|inch(es)?", 0.0254),
    "t": ("t|tf|mt|т|тс|tonnes?|(metric)?tons?|tonnen|toneladas", 1.0),
    "LT": ("lt|ltons?|longtons?", LONG_TON),
    "kg": ("kg|кг", 0.001),
    "lb": ("lbs?|pounds", POUND),
    "kip": ("kips?", 1000 * POUND),
    "ST": ("shorttons?", 2000 * POUND),
    "kN": ("kilonewton", 1 / 9.81),
    SEA_WATER: ("m3×1025", 1.025),
    "m²": ("[mм]2|sqm", 1.0),
    "ft²": ("ft2|sqft", FOOT**2),
    "m³": ("[mм]3|cum|cbm", 1.0),
    "ft³": ("ft3|cuft", FOOT**3),
    "US gal": ("(us)?gal(lons|s)?", 0.003785412),
    "imp gal": ("(imp(erial)?|uk)gal(lons|s)?", 0.00454609),
    "bbl": ("bbls?|barrels", 0.1589873),
    "litres": ("l|ltrs?|dm3|lit(re|er|ro)s?", 0.001),
    "m⁴": ("[mм]4", 1.0),
    "ft⁴": ("ft4", FOOT**4),
    "t·m": ("tf?m|тс?м|mt?tonnes?|mmt|mtm|tonnes?m|tonm", 1.0),
    "LT·ft": ("ltft|ftlt", LONG_TON * FOOT),
    "lb·ft": ("lbs?ft|ftlbs?", POUND * FOOT),
    "kg·m": ("kilogrammetre", 0.001),
    "kN·m": ("kilonewtonm", 1 / 9.81),
    "t/cm": ("t/cm|т/см|tonnes?/cm|mt/cm|ton/cm", 1.0),
    "LT/in": ("lt/in(ch)?", LONG_TON / 2.54),
    "t·m/cm": ("tm/cm|тм/см|tonnes?m/cm|m?mt/cm|tonm/cm|mtm/cm", 1.0),
    "kN·m/cm": ("kilonewtonm/cm", 1 / 9.81),
    "t·m/m": ("tm/m|тм/м", 0.01),
    "t·m/°": ("(mtm|mmt|tm|ltft|ftlt)/deg", 1.0),  # no field takes it
    "LT·ft/in": ("ltft/in|ftlt/in", LONG_TON * FOOT / 2.54),
    "t/m³": ("[tт]/[mм]3|ton(ne)?s?/(m3|cum)", 1.0),
    "m³/t": ("[mм]3/[tт]", 1.0),
    "kn": ("knots?|kts|уз(лы|лов)?", 1.0),
    "kg/m³": ("kg/m3|кг/м3", 0.001),
    "°": ("°|deg(r|rees?)?|derece|град(усы)?|grad(os|i|en)?|degres", 1.0),
    "rad": ("rad(ians?)?|рад", 180 / math.pi),
    "%": ("%", 1.0),
    "m·rad": ("(m|metres?|meters?)rad(ians?|s)?|radm|мрад", 1.0),
    "cm·rad": ("cmrad|radcm", 0.01),
    "mm·rad": ("mmrad|radmm", 0.001),
    "m·deg": ("(m|metres?|meters?)deg(rees?|s)?|degm|m°|mderece|mgrad|мград", math.pi / 180),
    "ft·rad": ("(ft|foot|feet)rad(ians?|s)?", FOOT),
    "ft·deg": ("(ft|foot|feet)deg(rees?|s)?|degft|ft°", FOOT * math.pi / 180),
}
DIMENSIONS = {
    "displacement mass lightship": "t LT kg lb kip ST kN",
    "volume": "m³ ft³ litres bbl",
    "area bilge_keel_area": "m² ft²",
    "inertia": "m⁴ ft⁴",
    "fsm": "t·m LT·ft lb·ft kg·m kN·m",
    "tpc": "t/cm LT/in t",
    "mct": "t·m/cm kN·m/cm t·m/m LT·ft/in t·m LT·ft",
    "density": "t/m³ kg/m³ t",
    "stowage_factor": "m³/t",
    "heel downflooding deck_edge roll_angle": "° rad",
    "percent": "%",
    "service_speed": "kn",
}
UNITS_OF = {field: units.split() for fields, units in DIMENSIONS.items() for field in fields.split()}
UNITS_OF["volume"] += ["US gal", "imp gal"]
LENGTHS, OF_ANY_UNIT = ["m", "cm", "mm", "ft", "in"], ("attained", "required", "criterion", "name", "unit", "code")
LIGHTSHIP = re.compile(
    r"light ?(ship|weight)|light displacement|bos gemi|порожн|leer(es )?schiff|\blege\b|\brosca\b|nave (vacante|vuota)"
    r"|ledig schip|leeg schip|lettskip|statek pusty|empty ship|schiff,? leer"
)
MOMENT = r"mom|[x×*] ?(w|wt|weight|mass)\b"
# A word that makes a heading mean another figure than the one that it starts with.
OTHERWISE = {
    "draught": r"\b(aft|fwd|fore|forward|[af]\.?p|extreme|keel|lcf|max\w*|min\w*|air)\b",
    "displacement": r"\b(fw|f\.w|fresh)\b",
    "tpc": r"\b(fw|f\.w|fresh)\b",
    "vcg": rf"fluid|corr|{MOMENT}|\b(max|limit|allow|assum)",
    "lcg": MOMENT,
    "tcg": MOMENT,
    "kmt": r"\blong(\b|itud)|radius",
    "mct": r"\bdeg|°",
    "gm": r"solid|uncorr|\b(min|req|limit|imo\b|rule|allow|long(\b|itud))",
    "gz": r"\b(max|min|req|area)|dynami|динамич",
    "breadth": r"extreme|overall|\bmax",
    "depth": r"\b(hold|extreme|overall)",
    "trim": r"angle|mom|stability|booklet|\b(case|table|no|page)\b|\b(max|min|limit)",
}
MEASURED = re.compile(r"\b(measured )?(from|above|abv|about|fwd of|forward of|aft of|rel\w* to|от|относительно)\b.*")
# The first that matches the whole heading, less its unit, wins.
FIELDS = {
    "trim": r"((fixed|initial|total) )?trim( .*)?|tr|дифферент.*|trimm|assiette|asiento|assetto|caimento|przeg[lł]ebienie",
    "summer_draught": r"(summer|design)( load( line)?)? dra(ft|ught)( mld| moulded)?|dra(ft|ught) (\w+ to )?summer( load line)?"
    r"|yaz (su cekimi|drafti)|осадка по (лгвл|летнюю.*)",
    "lightship": r"light ?(ship|weight)( weight| mass| displacement)?|light displacement|bos gemi( agirligi)?"
    r"|(водоизмещение|масса|вес)( судна)? порожнем",
    "draught": r"((mean|moulded|mld|midship) )?dra(ft|ught)( (amidships?|mid\w*|mld|moulded|mean|msd|(at )?ms))?"
    r"|mean dra(ft|ught) \w+|(mittlerer )?tiefgang|ortalama draft"
    r"|(tirant d eau|calado|diepgang|immersione|pescaggio|zanurzenie)( moyen| medio| gemiddeld| media)?"
    r"|tm?|d|(ortalama )?su cekimi|(средняя )?осадка( draft| на миделе| на миделевых марках осредненная)?",
    "displacement": r"(total )?disp(l|lacement)?( (s ?w|salt|weight|mass|total|ext(reme)?))?|δ|deplasman|deplacement|verdrangung"
    r"|desplazamiento|dislocamento|deslocamento|waterverplaatsing|wypornosc"
    r"|водоизмещение( весовое)?|m|toplam agirlik",
    "kmt": r"kmt?|tkm|km t(rans\w*)?|zmo?|trans\w* (km|metacent\w*)|enine metasantr?",
    "lcb": r"lcb( .*)?|xc|xb|хс",
    "lcf": r"lcf( .*)?|lca|xf",
    "vcb": r"vcb|kb|zc|zb",
    "mct": r"m ?c ?t(c| ?1 ?cm)?|mtc|mt1|mti|moment to (change )?trim.*|d r l 100|bir ?cm trim momenti",
    "tpc": r"tpc|tpcm|tpi|tcp|immersion( tpc)?|weight cm|cm batma( tonaji)?",
    "lwl": r"lwl|wl length|waterline length|su hatti boyu|длина по вл",
    "downflooding": r"(down ?)?flood(ing)? ?angle|down ?flooding|angle of (down ?)?flooding|flang"
    r"|su (alma|basma) acisi|угол заливания",
    "deck_edge": r"deck ?(edge)?( immersion)? ?angle|deck edge( immersion)?|guverte (kenari|batma)( \w+)*"
    r"|угол входа (в воду кромки )?палубы.*",
    "heel": r"(angle of )?(heel|list)( angle| to (starboard|stbd|port))?|angle|φ|θ|phi|meyil( acisi)?|aci"
    r"|(heeling|inclination) angle|degrees of heel|neigung(swinkel)?|krangung(swinkel)?"
    r"|(статическии )?(угол )?крена?( heel| судна)?",
    "gz": r"g[o0]?z|gz (solid|fluid|(un)?corr\w*)|(solid|fluid|(un)?corrected) gz"
    r"|righting (lever|arm|gz)|(righting arms )?in heel|hphi|g ?n ?sin ?φ|hebelarm( h)?"
    r"|dogrultucu (moment )?kolu?|плечо( \w+)*",
    "kn": r"kn( sin .*)?|lk|пантокарен\w*",
    "level": r"sounding( depth)?|level|depth of cargo|h|iskandil|seviye|уровень|замер",
    "ullage": r"ullage|bosluk|пустота",
    "percent": r"(% ?)?(full|fill(ing|ed)?)%?|%|percent|doluluk|заполнение",
    "density": r"((sea ?)?water )?dens(ity)?|s ?g|spgr|specific (gravity|weight)( of water)?"
    r"|water ?spgr|relative water density|rho|po|ρ|yogunluk|плотность( забортнои воды)?",
    "stowage_factor": r"sf|stowage factor|istif faktoru|упо",
    "volume": r"vol(ume|m)?|v|vnet|net volume|capacity|hacim|объ?ем",
    "mass": r"(total )?(mass|weight)|wt?|masse|gewicht|agirlik|масса|вес",
    "lcg": r"lcg( .*)?|cgx|x[gms]?|long\w*( t)? (arm|pos\w*)|х|абсцисса центра тяжести",
    "tcg": r"tcg( .*)?|cgy|y[gms]?|trans\w* (arm|pos\w*|offsets?)|offset|ордината центра тяжести",
    "vcg_fluid": r"(vcg|kg) ?(f|fluid|corr\w*|liquid)|(fluid|corrected|effective|virtual) (vcg|kg)",
    "vcg": r"(solid |total )?(vcg|kg)( solid| above \w+)?|cgz|z[gs]?|vert\w* (arm|pos\w*)|аппликата центра тяжести",
    "inertia": r"ix|it|iy?t|[it]mom|(moment of )?inertia|atalet( momenti)?|момент инерции",
    "fsm": r"(total |max )?fsm\w?|frsm|(f ?s|free surf\w*) (mom\w*|mt)|serbest yuzey momenti|ssm|sym",
    "free_surface_correction": r"fsc|gg( corr\w*)?|f ?s corr\w*|free surface( corr\w*)?|serbest yuzey duzeltmesi",
    "gm_corrected": r"g ?m[t0]? ?(f|fluid|[ck]orr\w*|liquid|duzeltilmis)|(fluid|corrected) gmt?|g[o0 ]m( liquid| fluid)?"
    r"|duzeltilmis gm|поперечная метацентрическая высота исправленная",
    "gm": r"gm ?[t0]?|(поперечная )?метацентрическая высота|metacentric height",
    "wind_arm": r"wind(age)? (arm|lever z)|lever z|ruzgar kolu|плечо парусности",
    "roll_angle": r"(angle of )?roll( back)?( angle| amplitude)?|yalpa acisi|амплитуда качки",
    "area": r"(wind(age)?|lateral|profile) area|area|av( cs)?|(ruzgar|yanal) alani?|площадь( парусности)?",
    "height": r"z av( cs)?|(centre|center|centroid)( of area| height| above \w+)?|height|(alan )?merkezi?( yuksekligi)?",
    "criterion": r"criteri(on|a)|kriter|критерии",
    "attained": r"(attained|actual|obtained|calculated)( value)?|attv|value( ?en)?|hesaplanan|elde edilen|deger|значение",
    "required": r"required( value)?|req|limit|min(imum)?|gereken|норма",
    "code": r"code|ident|id|kod|код",
    "unit": r"units?|dimension|birim|размерность",
    "vessel": r"(vessel|ship)( s)?( name)?|name of (vessel|ship)|gemi( adi)?|судно",
    "name": r"(item|tank|opening|point|compartment)( name)?|name( rus| engl?)?|title|description|kalem|adi?"
    r"|aciklama|part|benennung|bezeichnung|наименование|статья",
    "lpp": r"lpp|lbp|length (between perp\w*|bp|b p)( lpp| lbp)?|dikeyler arasi boy|длина"
    r"|(longueur entre|eslora entre|comprimento entre|lunghezza (tra|fra) le) perp\w*|lange zwischen den loten"
    r"|lengte( tussen( de)?)? loodlijnen|d[lł]ugosc miedzy pionami",
    "breadth": r"(mou?lded ?)?(breadth|beam)( mld| mou?lded)?|(kalip )?genisli[kg]i?|ширина"
    r"|largeur( hors membres)?|manga( de trazado)?|breite( auf spanten)?|breedte|larghezza|szerokosc",
    "depth": r"(mou?lded ?)?depth( mld| mou?lded)?( amidships?| to (main|upper|freeboard) deck)?|высота борта"
    r"|(kalip )?derinli[kg]i?|creux|puntal( de trazado)?|seitenhohe|holte|wysokosc boczna",
    "keel_laid": r"keel (laid|laying)( date)?|omurga( tarihi)?",
    "imo_number": r"imo( no| number| numarasi)?",
    "bilge_keel_area": r"bilge keel area|yalpa omurgasi alani",
    "service_speed": r"(service |operational |design )?speed|(servis )?hizi?",
}
# What may follow a figure's name as its symbol, and alone would mean another or none.
SYMBOLS = {"displacement": "d w", "lpp": "l", "breadth": "b", "depth": "d h", "mass": "m p", "summer_draught": "t d"}
DRAUGHT = r"(dra(ft|ught)|su cekimi|осадка|t|d)"
AFT, FORWARD = (
    r"(aft|a ?p|aft perp\w*|kic\w*( dikme\w*)?|кормои)",
    r"(fwd|fore|forward|f ?p|f\w+ perp\w*|bas\w*( dikme\w*)?|носом)",
)
# Lengths that stand among a condition's results, and head no table's column.
RESULT_LABELS = {
    "draught_aft": rf"{DRAUGHT} (at )?{AFT}( ap)?|{AFT} {DRAUGHT}( ap)?|ta",
    "draught_forward": rf"{DRAUGHT} (at )?{FORWARD}( fp)?|{FORWARD} {DRAUGHT}( fp)?|tf",
    "gm_solid": r"gm[t0]? (solid|uncorr\w*)|(solid|uncorrected|duzeltilmemis) gmt?",
    "gml": r"gm ?l( solid)?|(long\w*|boyuna) gm",
    "tcb": r"tcb",
    "least_gm": r"(min(imum)?|required|limit(ing)?|gerekli|asgari)( required)? gmt?|gmt? (min|req\w*|limit)",
    "highest_kg": r"(max(imum)?|allowable|limit(ing)?|azami)( allow\w*)? (kg|vcg)|(kg|vcg) (max|allow\w*|limit)",
}
ANGLE = re.compile(
    r"(?:kn|lk|heel|meyil|крен|φ|θ)?[ =_]*(?:at )?([0-9]{1,3}(?:[.,][0-9]+)?) ?(?:°|deg(?:rees?)?|derece|град|grad)?\.?"
    r"(?:[sp]| (?:starb|stbd)\w*\.?)?(?: ?\(?(?:m|ft|cm)\)?)?"
)
KILONEWTON = re.compile(r"\bkN(?=m?\b)|((?i:weight|mass|displacement) ?[(\[])(?i:kn)\b")
KILOGRAM_METRE = re.compile(r"\bkg ?[.·*-]? ?m\b(?<!kg m)")
MULTIPLIER = re.compile(r"(?<!\bl)[x×*] ?10+[2-6]?\b|\b10+[2-6]? ?([x×*]|t\b|m3|kg)|\b10 ?\^|'000|thousand")
UNCONVERTED = re.compile(r"dm[2-4]?|[cm]m[2-4]|hl|kt|mn|km|each|fr|frames?")
_UNITS = {name: re.compile(pattern) for name, (pattern, _) in UNITS.items()}
_FIELDS = {name: re.compile(pattern) for name, pattern in FIELDS.items()}


def _folded(text: str) -> str:
    """Only its capitals tell a kilonewton from KN and from a knot, and a kilogram-metre from KG in metres."""
    return fold(KILOGRAM_METRE.sub("kilogrammetre", KILONEWTON.sub(r"\1kilonewton", text)))


@lru_cache(maxsize=20_000)
def unit_of(text: str) -> str | None:
    bare = re.sub(r"[\s.·∙•*^()\[\]‐-]|</?sup>", "", _folded(text))
    return next((name for name, pattern in _UNITS.items() if pattern.fullmatch(bare)), None)


def unit_in(heading: str) -> str:
    """The unit that ends a heading or stands in its brackets, whatever its words mean."""
    text = " ".join(heading[:200].split())
    tails = [text[match.start() :].lstrip(", ") for match in re.finditer(r"[\s,(\[]", text)]
    return next(filter(None, map(unit_of, [*tails, *re.findall(r"[(\[]([^)\]]*)", text)])), "")


def has_strange_unit(heading: str) -> bool:
    """Whether it has a multiplier, or what can only be a unit and is none that we convert."""
    text = _folded(heading[:200])
    for words in (*re.findall(r"[(\[]([^)\]]*)", text), *text.split()[1:][-1:]):
        atoms = re.findall(r"%|[^\W_]+", words)
        are_units = len(atoms) > 1 and all(unit_of(atom) or atom in ("h", "lpp", "lbp") for atom in atoms)
        is_unconverted = any(map(UNCONVERTED.fullmatch, atoms)) and not MEASURED.search(text)
        if (are_units or is_unconverted) and not unit_of(words.strip("()[]")):
            return True
    return bool(MULTIPLIER.search(text))


def fits(field: str, unit: str) -> bool:
    if unit == SEA_WATER:
        return field == "displacement"
    return not unit or field in OF_ANY_UNIT or unit in UNITS_OF.get(field, LENGTHS)


def scale_of(unit: str) -> float:
    return UNITS[unit][1] if unit in UNITS else 1.0


def _field(words: str) -> str:
    plain = " ".join(re.sub(r"[^\w%]+", " ", words).replace("_", " ").split())
    plain = re.sub(r"\b(\w) (\w) (\w)\b", r"\1\2\3", plain) if re.search(r"\w\.\w\.\w", words) else plain  # L.C.G.
    return _matched(plain) or _with_symbol(plain)


def _matched(plain: str) -> str:
    return next((name for name, pattern in _FIELDS.items() if pattern.fullmatch(plain)), "")


def _with_symbol(plain: str) -> str:
    """Of a name and then its symbol, such as "Draught T"."""
    words, _, symbol = plain.rpartition(" ")
    if len(symbol) > 4 or len(words) < 4 or not (field := _matched(words)):
        return ""
    return field if symbol in SYMBOLS.get(field, "").split() or _matched(symbol) == field else ""


@lru_cache(maxsize=20_000)
def meaning(heading: str) -> tuple[str, str]:
    """Field and unit, either of which may be empty. An angle of the cross curves is the field `kn:30`."""
    text = " ".join(_folded(heading[:200]).split())
    if angle := ANGLE.fullmatch(text):
        return f"kn:{float(angle[1].replace(',', '.')):g}", next((unit for unit in ("ft", "cm") if unit in text), "")
    field, unit = _named(text)
    if not field and (bare := MEASURED.sub("", re.sub(r"\([^)]*\)", " ", text)).strip()) != text:
        field, unit = _named(" ".join(bare.split()))[0], unit_in(text)
    if field in ("volume", "mass", "displacement") and unit in ("t", "LT", "m³", "ft³"):  # "Capacity" is either
        field = "volume" if unit in ("m³", "ft³") else field.replace("volume", "mass")
    return (field, unit) if field and not is_otherwise(field, unit, text) else ("", "")


def result_meaning(label: str) -> tuple[str, str]:
    unit = unit_in(label)
    words = re.findall(r"\w+", fold(label[:200]))
    if unit == "kg":  # each of these is a length, so that is the KG of "Maximum KG"
        unit = ""
    plain = " ".join(words[:-1] if unit else words)
    return next(((name, unit) for name, pattern in RESULT_LABELS.items() if re.fullmatch(pattern, plain)), ("", ""))


def is_otherwise(field: str, unit: str, heading: str) -> bool:
    own_words = re.sub(r"\(\+[^)]*\)", "", MEASURED.sub("", fold(heading)))
    return not fits(field, unit) or bool(field in OTHERWISE and re.search(OTHERWISE[field], own_words))


def _named(text: str) -> tuple[str, str]:
    unfit = None
    for cut in (match.start() for match in re.finditer(r"[\s,(\[/_]", text)):
        if (unit := unit_of(text[cut:].lstrip(", /_"))) and (field := _field(text[:cut].removesuffix(" in"))):
            if fits(field, unit):
                return field, unit
            unfit = unfit or (None if text[cut] in "/_" else (field, unit))
    if unfit:  # the T of "Draught T" and of "KM T" is no tonne
        if unfit[0] == "draught" and fits("displacement", unfit[1]) and re.match(r"d\b", text):
            return "displacement", unfit[1]
        is_symbol = unfit[1] == "t" and unfit[0] in ("draught", "summer_draught", "kmt", "gm")
        return (unfit[0], "") if is_symbol else unfit
    field = _field(text) or _field(re.sub(r"[(\[].*", "", text)) or _field(text.partition("/")[0])
    inside = unit_in(text) or next(filter(None, map(unit_of, text.split()[1:] if "." not in text else [])), "")
    if inside == "kg" and field in ("vcg", "vcg_fluid"):  # "Fluid KG" is not in kilograms
        inside = ""
    return field, (inside if field else "") or {"tpi": "LT/in", "mti": "LT·ft/in"}.get(text, "")
