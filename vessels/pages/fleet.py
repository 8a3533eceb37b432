"""The lists: the surveyor's queue, a yard's booklets, the vessels and each vessel's timeline."""

from django.db.models import F, Prefetch
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from vessels.models import Event, Kind, Revision, Vessel
from vessels.models.revisions import UNDER_REVIEW
from vessels.pages.lookup import page_of, user_of, vessel_for
from vessels.search import WAITING, RevisionFilter, VesselFilter
from vessels.services import lightships, rechecks
from vessels.services.waiting import with_standing


def home(request: HttpRequest) -> HttpResponse:
    """The society starts with what awaits review, by due date; a yard with its latest work."""
    user, query = user_of(request), request.GET.copy()
    if not user.is_yard:
        query.setdefault("state", WAITING)
    revisions = with_standing(Revision.objects.visible_to(user).for_listing())
    if query.get("state") in (WAITING, *UNDER_REVIEW):
        revisions = revisions.order_by(F("due").asc(nulls_last=True), "id")
    found = RevisionFilter(query, revisions)
    if user.is_yard:
        del found.filters["surveyor"]
    page = page_of(request, found.qs if found.is_valid() else revisions.none())
    pending = any(revision.run.pending for revision in page)
    has_moved = not user.is_yard and rechecks.moved().exists()
    return render(request, "queue.html", {"form": found.form, "page": page, "pending": pending, "has_moved": has_moved})


def rechecked(request: HttpRequest) -> HttpResponse:
    if user_of(request).is_yard:
        raise Http404
    return render(
        request, "rechecks.html", {"page": page_of(request, rechecks.moved()), "left": rechecks.still_to_do()}
    )


def vessels(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    booklets = Revision.objects.visible_to(user).filter(kind=Kind.BOOKLET)
    latest = with_standing(booklets.for_listing()).order_by(F("number").desc(nulls_last=True), "-id")[:1]
    fleet = Vessel.objects.visible_to(user).select_related("yard")
    found = VesselFilter(request.GET, fleet.prefetch_related(Prefetch("revisions", latest, to_attr="latest")))
    page = page_of(request, found.qs if found.is_valid() else fleet.none())
    return render(request, "vessels.html", {"form": found.form, "page": page})


def vessel(request: HttpRequest, pk: int) -> HttpResponse:
    user, ship = user_of(request), vessel_for(request, pk)
    context = {
        "vessel": ship,
        "lightships": lightships.history(user, ship),
        "revisions": with_standing(Revision.objects.visible_to(user).filter(vessel=ship).for_listing()),
        "page": page_of(request, Event.objects.visible_to(user).filter(revision__vessel=ship).for_listing()),
    }
    return render(request, "vessel.html", context)
