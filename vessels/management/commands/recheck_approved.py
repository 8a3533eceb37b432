"""After an upgrade: which approved booklets would this engine judge otherwise?"""

from typing import Any

from django.core.management import BaseCommand, CommandError

import criteria
from criteria.drift import moved
from vessels.models import Decision, State
from vessels.services import checks


class Command(BaseCommand):
    help = "Recalculate every standing approval and list those whose result moved. Changes nothing. Exit status 1 if any did."

    def handle(self, *args: Any, **options: Any) -> None:
        standing = Decision.objects.filter(revision__state=State.APPROVED).select_related("run").order_by("id")
        count = 0
        for decision in standing.iterator(chunk_size=10):
            try:
                differences = moved(
                    decision.run.result or {}, checks.recalculated(decision.run).model_dump(mode="json")
                )
            except Exception as error:  # one booklet must not hide the others
                differences = [f"It can no longer be calculated: {error!r}"]
            if differences:
                count += 1
                record = decision.record
                self.stdout.write(
                    f"{decision.tracking_number}, {record['vessel']}, revision {record['revision']}, engine {record['engine']}:"
                )
                self.stdout.write("\n".join(f"  {line}" for line in differences))
        summary = f"{count} of {standing.count()} approved results moved under engine {criteria.__version__}."
        if count:
            raise CommandError(summary)
        self.stdout.write(summary)
