"""What a loading instrument prints, as a text file, for the conditions of one of the fleet's booklets."""

RESULTS = {
    "displacement": "Displacement;{:.1f};t",
    "lcg": "LCG;{:.3f};m",
    "vcg": "VCG;{:.3f};m",
    "draught": "Draught;{:.3f};m",
    "trim": "Trim;{:.3f};m",
    "heel": "Heel;{:.1f};deg",
    "free_surface_correction": "Free surface correction;{:.3f};m",
    "gm": "GM;{:.3f};m",
    "downflooding_angle": "Downflooding angle;{:.1f};deg",
}


def printout(booklet, conditions=None):
    lines = [f"Vessel: {booklet['vessel']['name']}"]
    for condition in conditions or booklet["conditions"]:
        declared = condition["declared"]
        lines += ["", f"Condition: {condition['name']}", "", "Item;Mass (t);LCG (m);VCG (m);Filling (%);Density (t/m3)"]
        for item in [{"name": "Lightship", **booklet["lightship"]}, *condition.get("weights", [])]:
            lines.append(f'"{item["name"]}";{item["mass"]};{item["lcg"]};{item["vcg"]};;')
        lines += [f"{tank['name']};;;;{tank['percent']};{tank['density']}" for tank in condition.get("tanks", [])]
        lines += ["", *(form.format(declared[name]) for name, form in RESULTS.items() if name in declared)]
        lines += ["", "Heel (deg);GZ (m)"]
        lines += [f"{heel};{lever:.3f}" for heel, lever in zip(*declared["gz"].values(), strict=True)]
    return "\n".join(lines) + "\n"


def with_a_wrong_gm(booklet):
    """In ballast at arrival, it prints a GM that is 12 cm too large."""
    *others, last = booklet["conditions"]
    wrong = last | {"declared": last["declared"] | {"gm": last["declared"]["gm"] + 0.12}}
    return printout(booklet, [*others, wrong])
