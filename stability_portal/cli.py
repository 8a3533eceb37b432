"""The `stability-portal` command. Django is imported only by the commands that need it."""

import argparse
import contextlib
import io
import json
import logging
import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import criteria
from criteria.readers.booklet_json import parse_json, read_terms
from criteria.readers.text import MAX_MESH_BYTES, read_bytes
from stability_portal.printout import printout

EXIT_CODES = {"pass": 0, "fail": 1, "unreadable": 2, "incomplete": 3}
WORST_FIRST = ("unreadable", "fail", "incomplete", "pass")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack φ or ş
    if words[:1] == ["manage"]:  # Django parses its own flags
        from stability_portal import processes

        return processes.manage(words[1:])
    arguments = _parser().parse_args(words)
    if arguments.run is _demo:
        return _demo(arguments)
    kernel, to_console = logging.getLogger("criteria.kernel"), logging.StreamHandler()
    kernel.setLevel(logging.INFO)
    kernel.addHandler(to_console)  # so that a first check says what it is waiting for
    try:
        code = int(arguments.run(arguments))
        print(end="", flush=True)  # there is no sys.stdout where the caller closed it
    except OSError as error:  # a closed pipe or a full disk. Left to Python, it would read as a failed ship
        with contextlib.suppress(OSError):
            print(f"The output could not be written: {error.strerror}.", file=sys.stderr, flush=True)
        for stream in (sys.stdout, sys.stderr):  # or Python would try again as it exits
            with contextlib.suppress(OSError, AttributeError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return EXIT_CODES["unreadable"]
    except Exception:  # and so would a fault of ours in printing the result
        traceback.print_exc()
        return EXIT_CODES["unreadable"]
    finally:
        kernel.removeHandler(to_console)
    return code


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="stability-portal", description="Check and approve stability booklets.")
    parser.add_argument("--version", action="version", version=criteria.__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    check = commands.add_parser(
        "check",
        help="recalculate booklets, or approvals' archives, and apply the criteria",
        epilog="Exit status, for the worst file: 2 unreadable, 1 fail, 3 incomplete, 0 pass.",
    )
    check.add_argument("files", nargs="+", type=Path, metavar="FILE")
    check.add_argument("--json", action="store_true", help="print the result as JSON; a list for several files")
    check.add_argument("--working", action="store_true", help="print each step of the working")
    check.add_argument("--terms", type=Path, metavar="FILE", help="the society's terms, as JSON")
    check.set_defaults(run=_check)

    read = commands.add_parser(
        "read",
        help="recognise booklet fields in a yard's own files",
        epilog="What was inferred, and any question, goes to standard error. Exit status 2 if anything is unreadable.",
    )
    read.add_argument("files", nargs="+", type=Path, metavar="FILE")
    read.add_argument("--json", action="store_true", help="print the fields as booklet JSON")
    read.add_argument(
        "--corrections", type=Path, metavar="FILE", help="answers, column choices and typed fields, as JSON"
    )
    read.set_defaults(run=_read)

    schema = commands.add_parser("schema", help="print the JSON Schema of the booklet, the result or the terms")
    schema.add_argument("of", nargs="?", choices=["booklet", "result", "terms"], default="booklet")
    schema.set_defaults(run=_schema)

    demo = commands.add_parser("demo", help="run the whole portal on loopback, with a sample fleet")
    demo.add_argument("--port", type=int, default=8000)
    demo.add_argument("--data-dir", type=Path, default=Path("portal-data"))
    demo.set_defaults(run=_demo)

    commands.add_parser("manage", help="run a Django management command, such as migrate")
    return parser


def _check(arguments: argparse.Namespace) -> int:
    outcomes, documents = [], []
    for path in arguments.files:
        try:
            result = _assessed(path, arguments.terms and read_terms(arguments.terms))
        except Exception as error:
            # Left to Python, a fault of ours would exit with 1 and read as a failed ship.
            if isinstance(error, criteria.BookletError):
                problems = error.in_file(path.name).problems
            else:
                traceback.print_exc()
                problems = [criteria.Problem("", "The check stopped on the internal error above.", path.name)]
            print(*problems, sep="\n", file=sys.stderr)
            outcomes.append("unreadable")
            documents.append({"verdict": "unreadable", "problems": [vars(problem) for problem in problems]})
            continue
        outcomes.append(result.verdict)
        documents.append(result.model_dump(mode="json"))
        if not arguments.json:
            print(printout(result, path.name, arguments.working), end="\n\n" if len(arguments.files) > 1 else "\n")
    if arguments.json:
        _print_json(documents if len(documents) > 1 else documents[0])
    return EXIT_CODES[min(outcomes, key=WORST_FIRST.index)]


def _assessed(path: Path, terms: criteria.Terms | None) -> criteria.Result:
    if path.suffix.lower() != ".zip":
        return criteria.assess(criteria.read_booklet(path), terms=terms)
    from criteria.drift import moved
    from criteria.instrument.check import check_instrument
    from criteria.readers.archive import instrument_in, read_archive

    archive = read_archive(path)
    result = criteria.assess(archive.booklet, terms=terms or archive.terms)
    if instrument := instrument_in(path):
        result = check_instrument(archive.booklet, result, *instrument, terms or archive.terms)
    differences = moved(archive.result, result.model_dump(mode="json"))
    outcome = "differs from" if differences else "is the same as"
    print(
        f"{path.name}: its hashes hold, and the result {outcome} the one approved.",
        *differences,
        f"Its letter is signed by “{archive.signer}”. To prove that this is the society, give the letter's "
        f"SHA-256 to the verification page: {archive.letter_sha256}",
        *(
            f"{name} is signed with another key, by “{signer}”. Give its SHA-256 to that page too: {sha256}"
            for name, signer, sha256 in archive.other_keys
        ),
        sep="\n  ",
        file=sys.stderr,
    )
    return result


def _read(arguments: argparse.Namespace) -> int:
    from criteria.readers.yard.reader import read_yard_files
    from criteria.readers.yard.record import Corrections

    try:
        stated = parse_json(read_bytes(path, MAX_MESH_BYTES), path.name) if (path := arguments.corrections) else {}
        reading = read_yard_files(
            [(file.name, read_bytes(file, MAX_MESH_BYTES)) for file in arguments.files], Corrections.from_data(stated)
        )
    except criteria.BookletError as error:
        print(error, file=sys.stderr)
        return EXIT_CODES["unreadable"]
    for title, said in (
        ("Read", reading.coverage),
        ("Inferred", reading.inferred),
        ("Lacking", reading.missing if reading.booklet else []),
        ("Question", reading.questions),
        ("Error", reading.problems),
    ):
        for each in said:
            choices = "".join(f"\n  {choice.value}: {choice.label}" for choice in each.choices)
            print(
                f"{title}: {each}" + (f" Answer in {each.answer_in}.{choices}" if each.answer_in else ""),
                file=sys.stderr,
            )
    if arguments.json:
        _print_json(reading.booklet)
    for block in () if arguments.json else reading.blocks:
        columns = ", ".join(f"{column.header} as {column.field}" for column in block.columns if column.field)
        print(f"{block.id}: {block.kind.replace('_', ' ')}, {block.rows} rows" + (f" ({columns})" if columns else ""))
    return EXIT_CODES["unreadable"] if reading.problems or not reading.booklet else 0


def _schema(arguments: argparse.Namespace) -> int:
    _print_json(getattr(criteria, arguments.of.capitalize()).model_json_schema())
    return 0


def _demo(arguments: argparse.Namespace) -> int:
    from stability_portal import processes

    return processes.demo(arguments.port, arguments.data_dir)


def _print_json(document: Any) -> None:
    print(json.dumps(document, indent=1))
