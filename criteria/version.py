"""The engine's identity, which every result and approval record names."""

import hashlib
from pathlib import Path

RELEASE = "0.2.0"


def fingerprint(package: Path) -> str:
    """Of every file in the engine, so that it cannot change and keep its name. Line ends do not count."""
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.*")):
        if "__pycache__" not in name and "/." not in f"/{name}" and (package / name).is_file():
            digest.update(name.encode() + b"\0" + (package / name).read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()[:10]


__version__ = f"{RELEASE}+{fingerprint(Path(__file__).parent)}"
