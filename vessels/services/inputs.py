"""Changing any part of a draft's booklet."""

from collections.abc import Sequence
from typing import Any

from django.core.files import File

from criteria.booklet.glossary import term
from criteria.messages import msg
from criteria.phrases import listing
from vessels import workflow
from vessels.models import Revision, User
from vessels.refusals import Refusal
from vessels.services import revisions, uploads

TABLES = {"hydrostatics": "rows", "cross_curves": "rows", "immersion_angles": "rows", "spaces": "table"}
NAMING_A_SPACE = ("tanks", "hopper")


def patch(user: User, draft: Revision, changes: Any) -> Revision:
    """A JSON merge patch (RFC 7396): objects are merged, a list is replaced whole, and null takes a field out."""
    if not isinstance(changes, dict):
        raise Refusal(msg("Give the fields to change, as a JSON object."))
    with workflow.taking("edit", user, draft) as revision:
        before = revision.booklet_data()
        return _save(user, revision, before, _patched(before, changes))


def replace(user: User, draft: Revision, fields: dict[str, Any], files: Sequence["File[Any]"] = ()) -> Revision:
    """Each field whole, or taken out by None. `files` are any geometry that they name."""
    workflow.require("edit", user, draft)
    upload = uploads.receive(files, needs_data=False) if files else None
    if upload and upload.booklet:
        raise Refusal.about("files", msg("This is booklet data, not a hull. Add it among the draft's files."))
    with workflow.taking("edit", user, draft) as revision:
        before = revision.booklet_data()
        if upload:
            upload.attach_to(revision)
        after = {name: value for name, value in (before | fields).items() if value is not None}
        return _save(user, revision, before, after, [each.name for each in upload.documents] if upload else [])


def _save(
    user: User, revision: Revision, before: dict[str, Any], after: dict[str, Any], files: Sequence[str] = ()
) -> Revision:
    after = _without_old_sources(before, _following(after, _renamed(before, after)))
    booklet = revisions.validated(after)
    stated: dict[str, Any] = {"conditions": []} | booklet.model_dump(mode="json", exclude_unset=True)
    changed = [term(name)[0] for name in before | stated if before.get(name) != stated.get(name)]
    if changed or files:
        revisions.store(user, revision, booklet, msg("Changed: {parts}", parts=listing([*changed, *files], 30)))
    return revision


def _patched(target: Any, changes: Any, depth: int = 0) -> Any:
    if not isinstance(changes, dict) or depth > 8:  # deeper than any field, so it will be refused
        return changes
    target = target if isinstance(target, dict) else {}
    kept = {name: value for name, value in target.items() if name not in changes}
    given = {name: value for name, value in changes.items() if value is not None}
    return kept | {name: _patched(target.get(name), value, depth + 1) for name, value in given.items()}


def _rows(data: dict[str, Any], name: str) -> list[dict[str, Any]]:
    """What was sent is not yet validated."""
    return [row for row in data[name] if isinstance(row, dict)] if isinstance(data.get(name), list) else []


def _renamed(before: dict[str, Any], after: dict[str, Any]) -> dict[str, str]:
    """A space whose name has gone, where just one new name has its very shape."""

    def shape(space: dict[str, Any]) -> list[Any]:
        return [space.get(name) for name in ("box", "file", "table")]

    old, new = ({str(space.get("name")): space for space in _rows(data, "spaces")} for data in (before, after))
    renamed: dict[str, str] = {}
    for name in old.keys() - new.keys():
        alike = [other for other in new.keys() - old.keys() if shape(new[other]) == shape(old[name])]
        renamed |= {name: alike[0]} if len(alike) == 1 else {}
    return renamed


def _following(node: Any, renamed: dict[str, str], within: str = "", depth: int = 0) -> Any:
    """With each mention of a renamed space changed."""
    if not renamed or depth > 8:
        return node
    if isinstance(node, list):
        return [_following(item, renamed, within, depth + 1) for item in node]
    if isinstance(node, dict):
        return {
            key: _following(value, renamed, "spaces" if key == "name" and within in NAMING_A_SPACE else key, depth + 1)
            for key, value in node.items()
        }
    return renamed.get(node, node) if isinstance(node, str) and within == "spaces" else node


def _without_old_sources(before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    """A table that was changed by hand is no longer what stands in the file that it came from."""
    after = dict(after)
    for name, figures in TABLES.items():
        read = [(table["source"], table.get(figures)) for table in _rows(before, name) if table.get("source")]
        sources = [source for source, _ in read]
        if (tables := _rows(after, name)) and tables == after[name]:
            after[name] = [
                {key: value for key, value in table.items() if key != "source"}
                if table.get("source") in sources and (table["source"], table.get(figures)) not in read
                else table
                for table in tables
            ]
    return after
