"""The yard's own files that a draft was read from, and whether they are still the ones that it holds."""

from criteria.booklet.hull import CAD, GHS, MESHES, kind_of
from criteria.messages import msg
from criteria.phrases import quoted
from vessels.models import Import, Revision, User
from vessels.refusals import Conflict
from vessels.services import jobs

DATA_NAME = "imported-booklet.json"


def last_import(revision: Revision) -> Import | None:
    """That which wrote its data, for this revision or for one that it is a copy of."""
    data = revision.documents.filter(is_data=True, name=DATA_NAME).first()
    if data is None or revision.is_instrument:
        return None
    alike = Import.objects.filter(revision__vessel=revision.vessel_id, revision__documents__sha256=data.sha256)
    alike = alike.order_by("-id").defer("reading")
    return alike.filter(revision=revision).first() or alike.filter(revision__number__isnull=False).first()


def under_way(draft: Revision) -> Import | None:
    return Import.objects.filter(draft=draft, revision=None).defer("reading").first()


def unread(draft: Revision) -> list[str]:
    """Those replaced or removed since. A hull is not among them, since each check reads it afresh."""
    held, job = dict(draft.documents.values_list("name", "sha256")), last_import(draft)
    read = job.files if job else {}
    return [name for name in read if held.get(name) != read[name] and kind_of(name) not in (*MESHES, *GHS, *CAD)]


def require_read(draft: Revision) -> None:
    if names := unread(draft):
        message = msg(
            "The booklet does not yet follow the change to {files}. Finish the reading first.", files=quoted(names)
        )
        raise Conflict(message, code="files_unread")


def follow(user: User, draft: Revision) -> None:
    """After any change to its files. Hold the vessel's lock."""
    if unread(draft):
        read(user, draft, {})


def read(user: User, draft: Revision, added: dict[str, str]) -> Import:
    """Queues a reading of its own files as they now are, with those added, and with every correction made so far."""
    held, last, waiting = dict(draft.documents.values_list("name", "sha256")), last_import(draft), under_way(draft)
    were_read = last.files if last else {}
    files = {name: sha256 for name, sha256 in (waiting.files if waiting else {}).items() if name not in were_read}
    files |= {name: held[name] for name in [*were_read, *files] if name in held}
    if before := waiting or last:
        corrections = before.corrections
    else:
        corrections = user.organisation.import_choices | {"fields": {"vessel": draft.data["vessel"]}}
    Import.objects.filter(draft=draft, revision=None).delete()
    job = Import.objects.create(
        yard=user.organisation,
        created_by=user,
        vessel=draft.vessel,
        draft=draft,
        files=files | added,
        corrections=corrections,
    )
    jobs.announce(job)
    return job
