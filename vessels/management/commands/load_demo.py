"""Demo accounts and the sample fleet."""

import json
import secrets
from typing import Any

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import transaction

from stability_portal.secret import write_private
from vessels.models import Organisation, Role, User
from vessels.services import checks, decisions, instruments, revisions, tokens

SAMPLES = settings.SAMPLES_DIR
SOCIETY = "Demo society"
ACCOUNTS = {
    "yard": ("Demo shipyard", Role.YARD),
    "other_yard": ("Second demo shipyard", Role.YARD),
    "surveyor": (SOCIETY, Role.SURVEYOR),
    "admin": (SOCIETY, Role.ADMINISTRATOR),
}
# How far each sample has come: draft, submit, or a decision.
FLEET = {
    "bulk-carrier": "approve",
    "with-hull": "submit",
    "coaster": "submit",
    "top-heavy-feeder": "submit",
    "slack-tanks-forgotten": "submit",
    **dict.fromkeys(("ferry", "fishing-boat", "tug", "grain-carrier", "pontoon"), "submit"),
    **dict.fromkeys(("tanker", "cargo-index", "ro-ro-passenger", "container-waves"), "submit"),
    "curves-only": "draft",
}
WITH_AN_INSTRUMENT, INSTRUMENT = "bulk-carrier", {"program": "Demo loading program", "version": "1.0", "type": 2}


class Command(BaseCommand):
    help = "Make the demo's accounts and sample fleet, once, and print the sign-ins."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--no-fleet", action="store_true", help="make the accounts alone")

    def handle(self, *args: Any, no_fleet: bool, **options: Any) -> None:
        path = settings.DATA_DIR / "demo-accounts.json"
        with transaction.atomic():
            is_new = not User.objects.exists()
            if not is_new and not Organisation.objects.filter(name=SOCIETY).exists():
                raise CommandError("This database holds real accounts. Give the demo an empty one.")
            accounts = json.loads(path.read_text("utf-8")) if path.exists() else {}
            if not (accounts and all(tokens.find(account["token"]) for account in accounts.values())):
                accounts = {name: _account(name, accounts.get(name)) for name in ACCOUNTS}
                write_private(path, json.dumps(accounts, indent=1))
            if is_new and not no_fleet:
                _load_fleet()
        self.stdout.write(f"Sign-ins (also in {path}, with API tokens):")
        for account in accounts.values():
            self.stdout.write(f"  {account['username']:<12}{account['password']}")


def _account(name: str, known: dict[str, str] | None) -> dict[str, str]:
    """A token that was revoked stays so; an account whose sign-in is lost gets a new one."""
    if known and User.objects.filter(username=name, tokens__prefix=known["token"][:8]).exists():
        return known
    title, role = ACCOUNTS[name]
    kind = Organisation.Kind.YARD if role == Role.YARD else Organisation.Kind.SOCIETY
    organisation, _ = Organisation.objects.get_or_create(name=title, kind=kind)
    details = {"organisation": organisation, "role": role, "email": f"{name}@example.org"}
    user, _ = User.objects.get_or_create(username=name, defaults=details)
    user.set_password(password := secrets.token_urlsafe(12))
    user.save()
    return {"username": name, "password": password, "token": tokens.issue(user, "Demo")[1]}


def _load_fleet() -> None:
    yard, surveyor = User.objects.get(username="yard"), User.objects.get(username="surveyor")
    for name, stage in FLEET.items():
        files = [ContentFile(path.read_bytes(), path.name) for path in sorted(SAMPLES.glob(f"{name}.*"))]
        revision = revisions.start(yard, files, submit_now=stage != "draft")
        if stage not in ("draft", "submit") and revision.run_id:  # the others are left to the workers
            checks.execute(revision.run_id)
            decisions.decide(surveyor, revision, stage, "")
        if name == WITH_AN_INSTRUMENT:
            revision.refresh_from_db()
            printouts = ContentFile((SAMPLES / "instrument-printouts.csv").read_bytes(), "instrument-printouts.csv")
            instruments.start(yard, revision, INSTRUMENT, [printouts], submit_now=True)
