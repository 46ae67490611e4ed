"""The example product files, and ways to spoil them."""

from pathlib import Path

import pytest

from solver.errors import InputError

EXAMPLES = Path(__file__).parents[2] / "examples" / "products"
WEDGE = (EXAMPLES / "example-wedge.toml").read_text(encoding="utf-8")
EPOXY = (EXAMPLES / "example-epoxy.toml").read_text(encoding="utf-8")


def edited(text, **rows):
    """Gives each row a new value, takes it out for None, or adds it to the first table."""
    lines = text.splitlines()
    for name, value in rows.items():
        found = [number for number, line in enumerate(lines) if line.partition("=")[0].strip() == name]
        if found:
            lines[found[0]] = "" if value is None else f"{name} = {value}"
        else:
            lines.insert(lines.index("[[table]]") + 1, f"{name} = {value}")
    return "\n".join(lines)


def faults_of(action, *arguments, **options):
    with pytest.raises(InputError) as refusal:
        action(*arguments, **options)
    found = {}
    for fault in refusal.value.faults:
        found[fault.field] = f"{found.get(fault.field, '')} {fault.message}".strip()
    return found
