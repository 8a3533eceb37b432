"""Where "See it" leads: the page, the table and the row that a finding is about."""

from django import template
from django.template import Context
from django.urls import reverse

from criteria.result.findings import Finding, TableCell

register = template.Library()

PAGES = {
    "tables": "curves",
    "hull": "hull",
    "inclining": "lightship",
    "lightship": "lightship",
    "limits": "limits",
    "rules": "rule_sets",
    "waves": "waves",
    "damage": "damage",
    "subdivision": "subdivision",
}
OF_ONE_CONDITION = ("waves", "damage")


@register.simple_tag(takes_context=True)
def see_it(context: Context, finding: Finding) -> str:
    """Empty where there is no nearer place than the one that the reader is at."""
    pk, row = context["revision"].pk, context.get("row")
    if finding.cell:
        return address_of(finding.cell, pk)
    page, query, fragment = PAGES.get(finding.code.partition(".")[0]), {}, None
    name = row.condition.name if row and row.condition.name in finding.conditions else finding.condition
    if (finding.quantity or "").startswith("subdivision."):
        page = "subdivision"
    elif name and finding.code == "declared.mismatch" and finding.quantity:
        return reverse("review", args=[pk], query={"condition": name, "figure": finding.quantity}, fragment="row")
    elif name and page in OF_ONE_CONDITION:
        query = {"condition": name}
    elif name and page is None and not context.get("in_panel"):
        return reverse("review", args=[pk], query={"condition": name}, fragment="panel")
    elif finding.code.startswith("inclining."):
        fragment = "inclining"
    if page is None or page == context.get("tab"):
        return ""
    return reverse(page, args=[pk], query=query, fragment=fragment)


def address_of(cell: TableCell, pk: int) -> str:
    query = {name: str(value) for name, value in cell.model_dump().items() if value not in (None, "")}
    return reverse("limits" if cell.table == "limits" else "table", args=[pk], query=query, fragment="row")
