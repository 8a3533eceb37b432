"""The calculation report, with all that TL 26 F.4.1 asks of a printout."""

from collections.abc import Callable, Iterator

from django.conf import settings
from django.utils.translation import gettext as _

from criteria.booklet.glossary import heading as column
from criteria.booklet.glossary import term
from criteria.messages import msg
from criteria.result.condition import ConditionResult, LoadItem
from criteria.result.findings import Finding
from criteria.result.model import Result
from criteria.stability.loading import Loading
from criteria.stability.outlines import Outlines
from criteria.stability.ship import Ship
from vessels.documents import damage, typeset, waves
from vessels.documents.parts import criteria_table, numbered, plot, rule_sets_table, scopes_table, working_table
from vessels.documents.typeset import (
    Block,
    captioned,
    contents,
    facts,
    heading,
    picture,
    table,
    title_block,
    with_totals,
    words,
)
from vessels.models import Revision
from vessels.plots import condition as condition_plots
from vessels.plots.gz import gz_figure
from vessels.plots.limits import limit_figures
from vessels.refusals import Conflict
from vessels.text import formatting
from vessels.text.axes import Axes
from vessels.text.formatting import figure, quantity, status_words
from vessels.text.language import decimals, lowered, say

CONDITIONS_ON_THE_COVER = 12
DRAWING_MM = 174


def report(revision: Revision, result: Result, ship: Callable[[], Ship]) -> bytes:
    assert revision.run and revision.run.finished_at
    title = _("Stability calculation report") + f": {result.vessel}, {say(revision)}"
    footer = f"Stability Portal {result.engine} · {formatting.moment(revision.run.finished_at)}"
    blocks, outlines = [title_block(title), *_summary(revision, result)], _outlines(ship)
    for condition in result.conditions:
        findings = [each for each in result.findings if condition.name in each.conditions]
        blocks += _condition(condition, findings, outlines, Axes.of(revision.data))
        blocks += damage.cases(condition, ship)
        blocks += waves.pages(condition)
    blocks += [block for index in result.indices for block in damage.index(index)]
    return typeset.pdf(title, settings.SOCIETY_NAME or "Stability Portal", footer, [*blocks, *_limits(result)])


def _outlines(ship: Callable[[], Ship]) -> Outlines | None:
    """A stored result keeps its report even if today's readers refuse her geometry."""
    try:
        return Outlines(ship())
    except Conflict:
        return None


def _summary(revision: Revision, result: Result) -> Iterator[Block]:
    if result.verdict != "pass":
        yield words(_("WARNING: this booklet does not pass. The criteria and findings below say why."), warning=True)
    stated = revision.data["vessel"]
    sizes = [
        (say(term(name)[0]), quantity(stated[name], "m"))
        for name in ("lpp", "breadth", "depth", "summer_draught")
        if stated.get(name)
    ]
    yield facts(
        [
            (_("Yard"), revision.vessel.yard),
            (_("IMO number"), stated.get("imo_number")),
            *sizes,
            (_("Meets the criteria"), status_words(result.meets_criteria)),
            (_("Agrees with the booklet"), status_words(result.agrees_with_booklet)),
        ],
        across=2,
    )
    yield from (contents(), heading(_("Summary"), 1, new_page=len(result.conditions) > CONDITIONS_ON_THE_COVER))
    yield words(
        _("x is forward from the aft perpendicular, y to port and z up from the baseline. Draughts are moulded.")
    )
    if any(Axes.of(revision.data).sense(name) != Axes().sense(name) for name in ("lcg", "tcg")):
        yield words(_("Where a heading gives another direction, the figure is in the yard's own axes."))
    yield words(_("The booklet as checked") + f", SHA-256: {revision.booklet_sha256}")
    yield from (heading(_("What was checked")), scopes_table(result.scopes))
    yield from numbered(_("Assumptions"), result.assumptions, [each.name for each in result.conditions])
    yield heading(_("Rule sets"))
    yield rule_sets_table(each.model_dump() for each in result.rule_sets)
    yield from (words(say(each)) for each in result.terms)
    rows = [
        [each.name, figure(each.displacement, "t"), figure(each.draught), figure(each.gm), status_words(each.status)]
        for each in result.conditions
    ]
    head = [_("Condition"), *(say(column(name)) for name in ("displacement", "draught", "gm")), _("Status")]
    yield heading(_("Loading conditions"))
    yield captioned(
        table("1###-", head, rows, (each.status for each in result.conditions)),
        _("The loading conditions, as recalculated"),
    )
    yield from _findings([each for each in result.findings if not each.conditions])


def _findings(findings: list[Finding]) -> Iterator[Block]:
    if findings:
        rows = ([status_words(each.severity), say(each.message)] for each in findings)
        tints = ({"error": "fail", "warning": "incomplete"}.get(each.severity, "") for each in findings)
        yield table("-1", ["", _("Findings")], rows, tints)


def _condition(
    condition: ConditionResult, findings: list[Finding], outlines: Outlines | None, axes: Axes
) -> Iterator[Block]:
    yield heading(condition.name, 1, new_page=True)
    if condition.status != "pass":
        yield words(_("WARNING: this condition does not meet every criterion, or could not be judged."), warning=True)
    yield words(formatting.basis_words(condition.basis))
    yield from _findings(findings)
    if outlines:
        drawing = picture(condition_plots.svg(outlines, condition, "Libertinus Serif", enlarged=1.2), DRAWING_MM)
        about = _("Profile and tank plan. The numbers are those of the table of weights.")
        yield captioned(drawing, " ".join([about, *condition_plots.notes(outlines)]))
    if condition.loading:
        yield from (heading(_("Lightship, weights and tanks")), _weights(condition, axes))
    yield from (heading(_("Floating position")), facts(_floating(condition, axes), across=2))
    if condition.criteria:
        yield heading(_("Criteria"))
        yield captioned(criteria_table(condition.criteria), f"{condition.name}: {lowered(_('Criteria'))}")
    if in_waves := [each for mode in condition.wave_modes for each in mode.criteria]:
        yield from (heading(_("Stability in waves")), criteria_table(in_waves))
    yield from _curves(condition)
    if condition.clearances:
        head = [
            _("Point"),
            _("Kind"),
            _("Above the water as she lies"),
            _("Dips to starboard at"),
            _("Dips to port at"),
        ]
        rows = (
            [
                each.name if each.kind != "deck" else say(each.name),
                formatting.point_kind(each.kind),
                quantity(each.freeboard, "m"),
                quantity(each.starboard, "°"),
                quantity(each.port, "°"),
            ]
            for each in condition.clearances
        )
        yield heading(_("Openings"))
        yield captioned(table("1-###", head, rows), f"{condition.name}: {lowered(_('Openings'))}")
    yield from working_table(
        [(_("Floating position"), condition.steps), *((say(c.label), c.steps) for c in condition.criteria)]
    )


def _headed(label: str, name: str, axes: Axes, between: str = ", ") -> str:
    """With the way that it counts, where the yard's is not the standard one."""
    return label if axes.sense(name) == Axes().sense(name) else f"{label}{between}{say(axes.sense(name))}"


def _weights(condition: ConditionResult, axes: Axes) -> Block:
    names = ("percent", "mass", "lcg", "tcg", "vcg", "fsm")

    def row(number: int | str, item: LoadItem) -> list[str]:
        return [
            str(number),
            formatting.item_name(item),
            *(figure(axes.value(name, getattr(item, name)), term(name)[1]) for name in names),
        ]

    head = [_("No."), _("Item"), *(_headed(say(column(name)), name, axes, "\n") for name in names)]
    weights = table("#1######", head, (row(number, item) for number, item in condition_plots.numbered(condition)))
    totals = (row("", item) for item in _totals(condition.loading))
    return captioned(with_totals(weights, *totals), f"{condition.name}: {lowered(_('Weights and tanks'))}")


def _totals(items: list[LoadItem]) -> Iterator[LoadItem]:
    carried = [item for item in items if item.kind != "lightship"]
    groups = [(msg("Deadweight"), carried)] if len(carried) < len(items) else []
    for name, group in [*groups, (msg("Displacement"), items)]:
        if (loading := Loading(tuple(group))).displacement:
            lcg, tcg, vcg = loading.centre
            mass, fsm = loading.displacement, loading.free_surface_moment
            yield LoadItem(name=name, kind="total", mass=mass, lcg=lcg, tcg=tcg, vcg=vcg, fsm=fsm)


def _floating(condition: ConditionResult, axes: Axes) -> Iterator[tuple[str, str]]:
    yield say(term("displacement")[0]), quantity(condition.displacement, "t")
    yield say(term("draught")[0]), quantity(condition.draught, "m")
    yield _("Trim"), formatting.trim_words(condition.trim)
    yield _("List"), formatting.heel_words(condition.heel)
    for mark in condition.draughts:
        yield f"{say(term('draught')[0])}: {say(mark.name)}", quantity(mark.draught, "m")
    lengths = {name: getattr(condition, name) for name in ("vcg", "lcg", "tcg")}
    lengths |= {name: condition.hydrostatics.get(name) for name in ("vcb", "lcb", "tcb", "lcf", "gml")}
    for name, value in lengths.items():
        yield _headed(name.upper(), name, axes), quantity(axes.value(name, value), "m")
    yield _("Free surface"), quantity(condition.free_surface_correction, "m")
    yield _("GM, fluid"), quantity(condition.gm, "m")
    yield _("Downflooding"), f"{quantity(condition.downflooding_angle, '°')} {condition.downflooding_opening or ''}"
    yield _("Deck edge"), quantity(condition.deck_edge_angle, "°")


def _curves(condition: ConditionResult) -> Iterator[Block]:
    """One plot for each rule set, with its fullest diagram."""
    if condition.gz is None:
        return
    yield heading(_("Righting levers"))
    fullest = sorted(condition.criteria, key=lambda each: len(each.diagram.areas) + len(each.diagram.arms))
    drawn = {each.id.rpartition(".")[0]: each for each in fullest if each.diagram.areas or each.diagram.arms}
    for criterion in map(drawn.get, sorted(drawn) or [""]):
        if drawing := gz_figure(condition, criterion):
            about = say(criterion.title) if criterion else _("Righting levers")
            yield plot(drawing, f"{condition.name}: {about}")
    at = [i for i, heel in enumerate(condition.gz.heel) if heel <= 80 and heel % (5 if heel <= 40 else 10) == 0]
    rows = [["GZ (m)", *(figure(condition.gz.lever[i]) for i in at)]]
    for name, values in (
        ("draught", condition.gz_draught),
        ("trim", condition.gz_trim),
    ):
        rows += [[say(column(name)), *(figure(values[i], "s") for i in at)]] if values else []
    head = [_("Heel (°)"), *(decimals(f"{condition.gz.heel[i]:g}") for i in at)]
    yield captioned(table("1" + "#" * len(at), head, rows), f"{condition.name}: {lowered(_('Table of levers'))}")
    if not condition.gz_draught:
        yield words(_("Draught and trim at each heel can be found only from the hull."))


def _limits(result: Result) -> Iterator[Block]:
    for trim in sorted({limit.trim for limit in result.limiting_kg}):
        yield heading(_("Limit curves") + f": {formatting.trim_words(trim)}", 1, new_page=True)
        yield plot(limit_figures(result.limiting_kg, trim, result.conditions)[0], _("The highest KG at each draught"))
        rows = (
            [
                figure(each.draught),
                figure(each.kg),
                figure(each.gm),
                figure(each.declared_kg),
                say(each.reason or next((c.label for c in each.criteria if c.id == each.criterion), "")),
            ]
            for each in result.limiting_kg
            if each.trim == trim
        )
        yield table(
            "####1",
            [_("Draught (m)"), _("Highest KG (m)"), _("Least GM (m)"), _("Booklet's KG (m)"), _("Governed by")],
            rows,
        )
    for each in result.tables:
        yield heading(f"{say(each.title)}, {say(each.clause)} {each.condition or ''}")
        cells = (map(formatting.cell, row, each.decimals) for row in each.rows)
        yield table("#" * len(each.columns), [say(name) for name in each.columns], map(list, cells))
