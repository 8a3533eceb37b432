import shutil
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from vessels.refusals import Refusal
from vessels.services import backups
from vessels.storage import StorageDown


class Command(BaseCommand):
    help = "Restore a backup into an empty database, and verify the records."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="the backup, or - for standard input")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            if str(file) == "-":
                _from_standard_input()
            else:
                backups.restore(file)
        except (Refusal, StorageDown, OSError, zipfile.BadZipFile) as error:
            raise CommandError(f"{file}: {error}") from None
        call_command("verify_records", stdout=self.stdout)


def _from_standard_input() -> None:
    """A zip is read from its end, which a pipe does not allow."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "backup.zip")
        with path.open("wb") as copy:
            shutil.copyfileobj(sys.stdin.buffer, copy)
        backups.restore(path)
