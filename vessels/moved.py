"""Modules that a released version had under other names. Programs and settings that name them keep working."""

PORTAL = {
    "vessels.downloads": ["vessels.http.downloads"],
    "vessels.guards": ["vessels.database.triggers"],
    "vessels.language": ["vessels.text.language", "vessels.released"],
    "vessels.safeguards": [f"vessels.middleware.{name}" for name in ("access", "headers", "language", "request_log")],
    "vessels.snapshot": ["vessels.database.snapshot"],
    "vessels.throttle": ["vessels.http.rate_limits"],
    "vessels.wording": ["vessels.text.formatting"],
}
