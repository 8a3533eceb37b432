import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from vessels.refusals import Refusal
from vessels.services import backups
from vessels.storage import DamagedFile, StorageDown


class Command(BaseCommand):
    help = "Write the database and every stored file to one zip. The portal may go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="the zip to write, or - for standard output")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            if str(file) == "-":
                self.stderr.write(f"The database and {_to_standard_output()} files were written.", str)
            else:
                self.stdout.write(f"The database and {backups.back_up(file.resolve())} files are in {file}.")
        except (Refusal, DamagedFile, StorageDown, OSError) as error:
            raise CommandError(str(error)) from None


def _to_standard_output() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "backup.zip")
        count = backups.back_up(path)
        with path.open("rb") as whole:
            shutil.copyfileobj(whole, sys.stdout.buffer)
        sys.stdout.buffer.flush()
    return count
