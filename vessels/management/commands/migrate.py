"""Django's `migrate`, which puts the guards back even when a migration fails."""

from contextlib import suppress
from typing import Any

from django.core.management.commands import migrate
from django.db import DatabaseError

from vessels.database import triggers


class Command(migrate.Command):
    def handle(self, *args: Any, **options: Any) -> None:
        try:
            super().handle(*args, **options)
        except BaseException:
            with suppress(DatabaseError):  # the first error is the one to show; verify_records tells of lost guards
                triggers.install(options["database"])
            raise
