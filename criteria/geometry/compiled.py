"""Compiling the kernel. Nothing here starts a thread, so it is safe in a forked worker."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

F = TypeVar("F", bound=Callable[..., Any])
logger = logging.getLogger("criteria.kernel")


class _Announcer(event.Listener):
    """Says once that the kernel is being compiled. Loading it from the cache is no such event."""

    has_spoken = False

    def on_start(self, started: Any) -> None:
        if not self.has_spoken and started.data["dispatcher"].py_func.__module__.startswith("criteria."):
            self.has_spoken = True
            logger.info("Compiling the geometry kernel. This takes up to half a minute, once after each install.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


def compiled(function: F) -> F:
    """Cached beside the source, or else in the user's cache folder; with neither writable, compiled on each start."""
    # Only "contract": the other fast-math flags would let the compiler assume that there is no NaN.
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        return cast(F, numba.njit(**options)(function))
