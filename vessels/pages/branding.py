"""The society's name and logo, which are settings."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest


def society(request: HttpRequest) -> dict[str, Any]:
    has = {"society_has_logo": bool(settings.SOCIETY_LOGO), "society_has_sso": bool(settings.OIDC_RP_CLIENT_ID)}
    return {"society_name": settings.SOCIETY_NAME, **has}


@login_not_required
def logo(request: HttpRequest) -> FileResponse:
    try:
        return FileResponse(Path(settings.SOCIETY_LOGO).open("rb"), headers={"Cache-Control": "max-age=3600"})
    except OSError:
        raise Http404 from None
