import argparse
import os
import platform
from pathlib import Path

from benchmarks import audit, damage, kernel, reading, references, review, waves

BENCHMARKS = {
    "curve": kernel.curve,
    "scaling": kernel.scaling,
    "million": kernel.million,
    "booklet": kernel.booklet,
    "start": kernel.start,
    "limits": kernel.limits,
    "index": damage.index,
    "damage": damage.cases,
    "speedup": damage.against_a_release,
    "waves": waves.level_2,
    "reading": reading.against_a_release,
    "pages": reading.scaling,
    "review": review.many_conditions,
    "audit": audit.rates,
    "references": references.deviations,
}

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}; left out, all")
parser.add_argument("--dtmb", type=Path, help="DTMB 5415 as STL; left out, a hull of our own stands in")
parser.add_argument("--pdf", type=Path, help="a whole booklet, for reading; left out, the coaster's is printed")
parser.add_argument("--ships", type=int, default=12, help="how many the audit draws")
parser.add_argument("--first-seed", type=int, default=100)
parser.add_argument(
    "--baseline", type=Path, help="a checkout of an earlier release, to compare with; left out, the first"
)
parser.add_argument("--turns", type=int, default=3, help="how often speedup and reading run each")
options = parser.parse_args()
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for name in options.names or BENCHMARKS:
    for finding in BENCHMARKS[name](options):
        print(f"{name}: {finding}", flush=True)
