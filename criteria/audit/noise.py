"""One remark on many conditions, each with its own figures, is said once."""

from collections.abc import Iterable, Iterator

from criteria.messages import Message, msg, sentences
from criteria.result.findings import Finding

ALIKE = ("tables.out_of_range", "condition.overloaded", "condition.outside_limits")
MOST_APART = 3


def said_once(findings: Iterable[Finding]) -> Iterator[Finding]:
    groups: dict[object, list[Finding]] = {}
    for finding in findings:
        template = finding.message.source.get("template") if isinstance(finding.message, Message) else None
        is_alike = finding.code in ALIKE and template
        groups.setdefault((finding.severity, finding.quantity, template) if is_alike else id(finding), []).append(
            finding
        )
    for group in groups.values():
        if len({finding.message for finding in group}) <= MOST_APART:
            yield from group
            continue
        first, names = group[0], list(dict.fromkeys(name for each in group for name in _conditions(each)))
        lead = msg(
            'This holds in {count} conditions, each with its own figures. In "{condition}":',
            count=len(names),
            condition=names[0],
        )
        yield Finding(
            code=first.code,
            severity=first.severity,
            message=sentences(lead, first.message),
            conditions=names,
            quantity=first.quantity,
        )


def _conditions(finding: Finding) -> list[str]:
    return finding.conditions or [finding.condition or ""]
