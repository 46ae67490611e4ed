"""Which system of units a schedule is in, and whether its numbers without a unit can be trusted to be in it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from service.schedule.columns import UNITS, Column
from service.schedule.headers import Heading
from service.schedule.quantities import Quantity
from service.schedule.sheets import Findings, quoted
from service.schedule.tables import Table
from service.schedule.unit_names import System, Unit, base_unit, find_unit
from service.schedule.values import Value

# A concrete strength this large can only be in psi.
_LEAST_PSI = 1000
# Beside loads in kip or kN, a bare number below these is as likely in those units as in lbf or lbf·in.
_DOUBTFUL_BELOW = {"force": 100, "moment": 1000}
_UNIT_IN_WORDS = re.compile(
    r"(?<![a-z])(?:(?:ft|in)[-·.](?:kips?|k|lb[sf]?)|(?:kips?|k|lb[sf]?|kn|n)[-·.]?(?:ft|in|mm|m)"
    r"|kips?|kn|newtons|lb[sf]?|pounds|ksi|psi|mpa|[mc]m|inches|feet|millimet(?:re|er)s|met(?:re|er)s)(?![\w/])",
    re.I,
)


class Entry(NamedTuple):
    """A value that was read, and where."""

    value: Value
    heading: Heading
    table: Table
    row: int
    position: int

    @property
    def place(self) -> str:
        return self.table.place(self.row, self.position)


class Caption(NamedTuple):
    """Words outside the table, such as a title or a footnote."""

    text: str
    place: str


def settle_system(
    entries: Iterable[Entry], captions: Sequence[Caption], asked: System | None, findings: Findings
) -> System:
    stated: set[Unit] = set()
    bare: defaultdict[Column, list[tuple[float, Entry]]] = defaultdict(list)
    seen: set[int] = set()
    looks_metric = False
    for entry in entries:
        column, value = entry.heading.column, entry.value
        if column is UNITS:
            if asked and value != asked:
                findings.fault(entry.place, f"says {value}, but the schedule is read as {asked}; use one system")
            asked = asked or ("si" if value == "si" else "us")
        elif isinstance(value, Quantity) and column.kind != "ratio":
            if value.unit is None:
                if value.amount or column.kind == "temperature":
                    bare[column].append((abs(float(value.amount)), entry))
                continue
            if id(value.unit) not in seen:  # hashing a unit's fractions for every cell is slow
                seen.add(id(value.unit))
                stated.add(value.unit)
            looks_metric |= value.unit.system == "si" and (entry.heading.unit is value.unit or column.kind == "stress")

    systems = {unit.system for unit in stated}
    if any(size >= _LEAST_PSI for column in bare if column.kind == "stress" for size, _ in bare[column]):
        systems.add("us")
    system = asked or ("si" if systems == {"si"} else "us")

    assumed = []
    for column, numbers in bare.items():
        assert column.dimension
        base, first = base_unit(column.dimension, system), numbers[0][1]
        mend = "put the unit in the header, as in Tension (kip), or in the cell"
        related = sorted(unit.name for unit in stated if _bears_on(unit, base))
        if looks_metric and system == "us" and not asked:
            findings.fault(first.place, f"has no unit, in a file that mixes metric and US units; {mend}")
        elif caption := next((caption for caption in captions if _contradicts(caption, base)), None):
            findings.fault(
                first.place,
                f"has no unit, so would be in {base.name}, but {caption.place} says {quoted(caption.text)}; {mend}",
            )
        elif system == "us" and column.is_load and related:
            for size, entry in numbers:
                if size < _DOUBTFUL_BELOW[column.kind] and related != ["N"]:
                    findings.fault(
                        entry.place, f"has no unit, and could be in {base.name} or, like others, {related[0]}; {mend}"
                    )
            assumed.append(f"{column.name} in {base.name}")
        elif systems - {system} or (system == "si" and (related or not asked)):
            assumed.append(f"{column.name} in {base.name}")
        elif system == "us" and column.is_load and max(size for size, _ in numbers) < _DOUBTFUL_BELOW["force"]:
            findings.warn(first.place, f"these loads are very small for {base.name}; if that is not their unit, {mend}")
    if assumed:
        findings.warn(findings.filename, f"numbers with no unit were read as follows: {', '.join(assumed)}")
    return system


def _bears_on(unit: Unit, base: Unit) -> bool:
    """Whether a unit stated elsewhere suggests that a bare number is not in `base`. Forces in kip suggest kip·ft."""
    if base.dimension == "moment" and unit.dimension == "force":
        return unit != base_unit("force", base.system or "us")
    return unit.dimension == base.dimension and unit != base


def _contradicts(caption: Caption, base: Unit) -> bool:
    """Whether a title such as "All loads in kips" gives another unit. "200 kip crane" gives none."""
    text = caption.text[:500]
    if base.system == "us" and re.search(r"\b(?:metric|SI) units\b|\bunits?\W+(?:metric|SI)\b", text, re.I):
        return True
    words = (found for found in _UNIT_IN_WORDS.finditer(text) if not text[: found.start()].rstrip(" -")[-1:].isdigit())
    units = [unit for found in words if (unit := find_unit(found[0]))]
    return base not in units and any(_bears_on(unit, base) for unit in units)
