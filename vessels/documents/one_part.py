"""Sets one part of a long document, in a process of its own. It reads the part's data, and writes its PDF."""

import sys
from pathlib import Path

import typst

if __name__ == "__main__":
    template, inputs = Path(sys.argv[1]), {"data": sys.stdin.buffer.read().decode()}
    sys.stdout.buffer.write(typst.compile(str(template), root=str(template.parent), sys_inputs=inputs, pdf_tags=False))
