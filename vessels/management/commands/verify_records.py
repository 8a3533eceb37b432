"""Proving the log and the stored files."""

from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from vessels.database.snapshot import snapshot
from vessels.models import Event
from vessels.services import verification


class Command(BaseCommand):
    help = (
        "Verify the log's hash chain, the records that it vouches for and the stored files. Exit status 1 on any fault."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--head", default="", help="a hash that an earlier run printed, or that a letter gives")

    def handle(self, *args: Any, head: str, **options: Any) -> None:
        with snapshot():
            if faults := list(verification.faults(head)):
                raise CommandError("\n".join([f"{len(faults)} faults:", *faults]))
            last = Event.objects.values_list("sha256", flat=True).first()
            self.stdout.write(f"{Event.objects.count()} events hold. Keep the head somewhere else: {last}")
