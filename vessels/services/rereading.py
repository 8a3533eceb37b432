"""A new reading of the yard's own files, taken into a draft without losing what was edited there."""

from collections.abc import Sequence
from typing import Any

from django.core.files import File

from criteria import Booklet
from criteria.booklet.conventions import Conventions
from criteria.messages import msg, sentences
from criteria.phrases import listing
from vessels import storage, workflow
from vessels.models import Import, Revision, User
from vessels.services import revisions, sources, uploads
from vessels.services.loading import in_own_axes
from vessels.text.places import place_in_words

# The lists whose rows are told apart, and by what.
KEYS = {
    "conditions": "name",
    "spaces": "name",
    "hydrostatics": "trim",
    "cross_curves": "trim",
    "immersion_angles": "trim",
}
BY_FIELD = ("vessel", "spaces")  # anything else is kept or replaced whole, since half of each might make no sense


def start(user: User, draft: Revision, files: Sequence["File[Any]"]) -> Import:
    """The draft gets these files when the reading is accepted. With none, its own are read again."""
    workflow.require("edit", user, draft)
    added = {name: storage.keep(file) for name, file in uploads.by_name(files).items()} if files else {}
    with workflow.taking("edit", user, draft) as revision:
        return sources.read(user, revision, added)


def is_routine(job: Import) -> bool:
    """Whether the draft's files were only mended, so that the yard has seen all that the reading rests on."""
    last = sources.last_import(job.draft) if job.draft else None
    if last is None or job.draft is None or not job.reading or job.corrections != last.corrections:
        return False
    held = dict(job.draft.documents.values_list("name", "sha256"))
    same_axes = job.reading["booklet"].get("conventions") == (last.reading or {})["booklet"].get("conventions")
    return same_axes and job.files.keys() == last.files.keys() and job.files.items() <= held.items()


def take(user: User, job: Import, files: Sequence["File[Any]"]) -> Revision:
    """`files` are the import's own, with the booklet that was read from them."""
    upload = uploads.receive(files, needs_data=True, data_name=sources.DATA_NAME)
    assert job.draft and upload.booklet
    with workflow.taking("edit", user, job.draft) as revision:
        ours, new, last = revision.booklet_data(), _dumped(upload.booklet), sources.last_import(revision)
        old = _dumped(Booklet.from_data((last.reading or {})["booklet"])) if last else None
        if old is None or _axes(new) != _axes(old):
            new = _in_axes_of(ours, new)
        kept: list[str] = []
        if old is None:  # the first files to be read: they stand over what was typed
            old = _under(ours, new)
        merged = _merged(old, ours, new, "", kept) | {"conventions": ours.get("conventions")}
        booklet = revisions.validated({name: value for name, value in merged.items() if value is not None})
        revision.documents.filter(name__in=last.files.keys() - job.files.keys() if last else ()).delete()
        revision.documents.filter(is_data=True).exclude(name=sources.DATA_NAME).update(is_data=False)
        upload.attach_to(revision)
        detail = msg("Read {files}.", files=listing(job.files, 12))
        if kept:
            places = listing((place_in_words(place, ours) for place in kept), 12)
            detail = sentences(
                detail, msg("The files now differ from the edits to {places}. Those were kept.", places=places)
            )
        revisions.store(user, revision, booklet, detail)
    return revision


def _dumped(booklet: Booklet) -> dict[str, Any]:
    return booklet.model_dump(mode="json", exclude_unset=True)


def _axes(data: dict[str, Any]) -> Conventions:
    return Conventions.model_validate(data.get("conventions", {}))


def _in_axes_of(ours: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    if _axes(ours) == _axes(new):
        return new
    lpp = ours["vessel"]["lpp"]
    converted = in_own_axes(_axes(new).to_standard(new, lpp), _axes(ours), lpp)
    return _dumped(Booklet.from_data(converted))


def _by_key(rows: list[dict[str, Any]] | None, name: str) -> dict[Any, Any]:
    return {row.get(KEYS[name], 0.0): row for row in rows or []}


def _under(ours: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """The part of the draft that the new reading speaks of."""
    under = {name: ours[name] for name in new if name in ours}
    under["vessel"] = new["vessel"]
    for name in KEYS.keys() & under.keys():
        read = _by_key(new[name], name)
        under[name] = [row for key, row in _by_key(ours[name], name).items() if key in read]
        if name in BY_FIELD:
            under[name] = [{field: row[field] for field in row if field in read[row["name"]]} for row in under[name]]
    return under


def _merged(old: Any, ours: Any, new: Any, place: str, kept: list[str]) -> Any:
    """Whichever changed since the old reading. Where both did, the edit stands and its place goes into `kept`."""
    if new in (old, ours):
        return ours
    if ours == old:
        return new
    if place in KEYS:
        olds, own, news = (_by_key(rows, place) for rows in (old, ours, new))
        places = {key: f"{place}[{index}]" for index, key in enumerate(own)}
        rows = [
            _merged(olds.get(key), own.get(key), news.get(key), places.get(key, f"{place}."), kept)
            for key in own | news
        ]
        return [row for row in rows if row is not None]
    if ours and new and (not place or ("." not in place and place.startswith(BY_FIELD))):
        fields = {
            name: _merged((old or {}).get(name), ours.get(name), new.get(name), f"{place}.{name}".lstrip("."), kept)
            for name in ours | new
        }
        return {name: value for name, value in fields.items() if value is not None}
    kept.append(place)
    return ours
