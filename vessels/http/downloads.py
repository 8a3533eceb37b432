"""Stored files, only ever as downloads: a browser never runs what a user uploaded."""

import io
from typing import Any

from django.http import FileResponse

from vessels import storage

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(sha256: str, name: str, content_type: str = "application/octet-stream") -> FileResponse:
    return attachment(storage.open_verified(sha256), name, content_type)


def attachment(file: Any, name: str, content_type: str) -> FileResponse:
    file = io.BytesIO(file) if isinstance(file, bytes) else file
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Content-Security-Policy"] = "sandbox"
    response["Cache-Control"] = "private, no-store"
    return response
