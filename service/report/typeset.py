"""A program: a document's JSON on standard input, its PDF on standard output.

typst keeps about 20 MB of each document in a cache that cannot be emptied, so it does not run in the service's process.
"""

import sys
from pathlib import Path

import typst

TEMPLATE = Path(__file__).with_name("templates") / "report.typ"

if __name__ == "__main__":
    inputs = {"document": sys.stdin.buffer.read().decode()}
    # Tags would make the file several times larger, and be lost where files are joined.
    pdf = typst.compile(TEMPLATE.read_bytes(), sys_inputs=inputs, ignore_system_fonts=True, pdf_tags=False)
    sys.stdout.buffer.write(pdf)
