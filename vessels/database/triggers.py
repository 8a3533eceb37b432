"""Triggers that keep submitted revisions, results, decisions and the timeline from changing, whoever asks.

They are lifted while migrations run and put back after: SQLite rebuilds a table to alter it and would lose them.
"""

from collections.abc import Iterator
from typing import Any

from django.db import connections, transaction

MESSAGE = "This record is frozen"
REVISION_CONTENT = ("vessel_id", "number", "data", "booklet_sha256", "created_by_id", "submitted_by_id", "submitted_at")
INSTRUMENT_CONTENT = ("kind", "approved_booklet_id", "instrument")
REMARK_CONTENT = ("vessel_id", "number", "kind", "text", "condition", "criterion", "document", "page", "author_id")


def _frozen(row: str) -> str:
    return f"EXISTS (SELECT 1 FROM vessels_revision WHERE id = {row}.revision_id AND state <> 'draft')"


def _guards(differs: str, content: tuple[str, ...] = REVISION_CONTENT) -> Iterator[tuple[str, str, str]]:
    """Table, operation, and when it is refused."""
    for table in ("decision", "event", "allowance", "proposal", "paper"):
        yield table, "UPDATE", "1 = 1"
        yield table, "DELETE", "1 = 1"
    for table in ("loadingcondition", "document"):
        yield table, "INSERT", _frozen("NEW")
        yield table, "UPDATE", f"{_frozen('OLD')} OR {_frozen('NEW')}"
        yield table, "DELETE", _frozen("OLD")
    reworded = " OR ".join(f"OLD.{column} {differs} NEW.{column}" for column in REMARK_CONTENT)
    yield "remark", "UPDATE", f"OLD.state <> 'draft' AND ({reworded})"
    yield "remark", "DELETE", "OLD.state <> 'draft'"
    yield "checkrun", "UPDATE", "OLD.state = 'done'"
    yield "checkrun", "DELETE", "OLD.state = 'done'"
    changed = " OR ".join(f"OLD.{column} {differs} NEW.{column}" for column in content)
    ended = "OLD.state = 'approved' AND NEW.state IN ('superseded', 'withdrawn')"
    moved = f"OLD.state <> NEW.state AND NOT ({ended}) OR OLD.run_id {differs} NEW.run_id"
    decided = f"OLD.state NOT IN ('submitted', 'countersigning') AND ({moved})"
    yield "revision", "UPDATE", f"OLD.state <> 'draft' AND ({changed} OR NEW.state = 'draft' OR ({decided}))"
    yield "revision", "DELETE", "OLD.state <> 'draft'"


def lift(using: str) -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        for table, operation, _ in _guards(""):
            name = f"guard_{table}_{operation.lower()}"
            on_postgres = connection.vendor == "postgresql"
            cursor.execute(
                f"DROP FUNCTION IF EXISTS {name} CASCADE" if on_postgres else f"DROP TRIGGER IF EXISTS {name}"
            )


def install(using: str) -> None:
    connection = connections[using]
    on_postgres = connection.vendor == "postgresql"
    if "vessels_paper" not in connection.introspection.table_names():
        return
    with transaction.atomic(using), connection.cursor() as cursor:
        columns = {each.name for each in connection.introspection.get_table_description(cursor, "vessels_revision")}
        content = (
            *REVISION_CONTENT,
            *(name for name in INSTRUMENT_CONTENT if name in columns),
        )  # an old schema has none
        for table, operation, when in _guards("IS DISTINCT FROM" if on_postgres else "IS NOT", content):
            name = f"guard_{table}_{operation.lower()}"
            trigger = f"{name} BEFORE {operation} ON vessels_{table} FOR EACH ROW"
            if on_postgres:
                cursor.execute(
                    f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                    f"IF {when} THEN RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END IF; "
                    f"RETURN {'OLD' if operation == 'DELETE' else 'NEW'}; END $$"
                )
                cursor.execute(f"CREATE OR REPLACE TRIGGER {trigger} EXECUTE FUNCTION {name}()")
            else:
                cursor.execute(f"DROP TRIGGER IF EXISTS {name}")
                cursor.execute(f"CREATE TRIGGER {trigger} WHEN {when} BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END")


def missing(using: str) -> list[str]:
    """The names of the guards that are gone, or switched off."""
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT tgname FROM pg_trigger WHERE tgenabled IN ('O', 'A')")
        else:
            cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        found = {name for (name,) in cursor.fetchall()}
    return sorted({f"guard_{table}_{operation.lower()}" for table, operation, _ in _guards("")} - found)


def before_migrating(using: str, plan: list[Any] | None = None, **_: Any) -> None:
    if plan:
        lift(using)


def after_migrating(using: str, **_: Any) -> None:
    install(using)
