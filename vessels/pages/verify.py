"""The public page behind a letter's QR code. Whoever holds its number is told the ship, and whether the approval stands."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from vessels import storage
from vessels.documents import signing
from vessels.http.downloads import attachment
from vessels.models import Decision
from vessels.services import papers
from vessels.text import formatting

MISREAD = str.maketrans("OIL", "011", "- ")


@login_not_required
@never_cache
@csrf_exempt  # nothing is stored
def verify(request: HttpRequest, number: str = "") -> HttpResponse:
    letters = (number or request.GET.get("number", "")).upper().translate(MISREAD)[:20]
    typed = "-".join(letters[at : at + 4] for at in range(0, len(letters), 4))
    approvals = Decision.objects.exclude(tracking_number="").select_related("revision").defer("revision__data")
    decision = approvals.filter(tracking_number=typed).first() if letters.isalnum() else None
    if decision is None:
        return render(request, "verify.html", {"unknown": bool(letters)}, status=404 if letters else 200)
    if typed != number:
        return redirect("verify", typed)
    context = {"number": typed, "state": decision.revision.state, "stage": decision.record["approval"]["stage"]}
    context |= {name: decision.record[name] for name in ("vessel", "imo_number", "organisation")}
    context |= {
        "scope": formatting.scope_words(decision.record["approval"]),
        "day": formatting.day(decision.decided_at),
    }
    if decision.revision.is_out_of_date:
        context["state"] = "out_of_date"
    sha256 = request.POST.get("sha256", "").strip().lower()
    if file := request.FILES.get("file"):
        sha256 = storage.sha256_of(file)
    if sha256:
        context |= {"asked": True, "found": papers.recognised(decision, sha256 if sha256.isalnum() else "")}
    return render(request, "verify.html", context)


@login_not_required
def certificate(request: HttpRequest) -> HttpResponse:
    return attachment(signing.certificate(), "signing-certificate.pem", "application/x-pem-file")  # type: ignore[return-value]
