"""What every request passes through before it reaches a view. Release 0.1's settings name these here."""

from vessels.middleware.access import Handler, SignInRequired, limit_request_size
from vessels.middleware.errors import ShowRefusals, bad_request, not_found, refuse, server_error

__all__ = [
    "Handler",
    "ShowRefusals",
    "SignInRequired",
    "bad_request",
    "limit_request_size",
    "not_found",
    "refuse",
    "server_error",
]
