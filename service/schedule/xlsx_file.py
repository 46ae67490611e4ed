"""An XLSX workbook as sheets, streamed from its XML.

A reader that gives values alone is not enough for loads: it shows #REF! as an empty cell, a formula never calculated
as 0, and 12.5 formatted as "12.5 kip" as 12.5. It also fills in a sparse sheet's whole rectangle.
"""

import io
import posixpath
import re
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from service.schedule import limits
from service.schedule.quantities import DATE_MEND
from service.schedule.sheets import Broken, Budget, Cell, Merged, Number, Row, Sheet, printable
from solver.errors import InputError

_CHUNK = 256 * 1024
_DEEPEST = 40
_TRUE = ("1", "true")
_DATE = Broken(DATE_MEND)
_UNCALCULATED = Broken("is a formula that has not been calculated; open the workbook, recalculate it and save it")
_SCALED = Broken("is formatted to show thousands, so its unit is unclear; format it as a plain number")
_DATE_FORMAT_IDS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|([$€£¥°\'])|[_*].|\[[^\]]*\]|General|(.)', re.I)
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, LookupError, ValueError)


class _Element(NamedTuple):
    tag: str
    parent: str
    attributes: dict[str, str]
    text: str


def read_xlsx(data: bytes, budget: Budget) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _Workbook(archive, budget).sheets()
    except _DAMAGE:
        raise InputError.at(
            budget.filename, "is damaged, or is not an XLSX workbook; open it and save it as .xlsx or CSV"
        ) from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, budget: Budget) -> None:
        self.archive, self.budget = archive, budget
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in archive.infolist()}
        self.unpacked = 0
        self.strings: list[str] = []
        self.formats: list[str | Broken] = []
        self.zeros_uncalculated = self.all_uncalculated = False

    def sheets(self) -> list[Sheet]:
        main = next((path for kind, path in self._links("").values() if kind == "officeDocument"), "")
        links = self._links(main)
        for kind, path in links.values():
            if kind == "sharedStrings":
                self._read_strings(path)
            elif kind == "styles":
                self._read_formats(path)
        listed = []
        for tag, _, attributes, _ in self._elements(main, {"sheet", "calcPr"}):
            if tag == "sheet":
                listed.append(attributes)
                if len(listed) > limits.MAX_SHEETS:
                    raise self.budget.exceeded(limits.MAX_SHEETS, "sheets")
            else:
                # A library that writes formulas stores 0 for each, and asks for them to be calculated on opening.
                self.zeros_uncalculated = attributes.get("fullCalcOnLoad") in _TRUE
                manual = attributes.get("calcMode") == "manual"
                self.all_uncalculated = manual and attributes.get("calcOnSave", "1") not in _TRUE
        sheets = []
        for attributes in listed:
            kind, path = links[next((value for key, value in attributes.items() if key.endswith(":id")), "")]
            if kind == "worksheet":
                sheets.append(
                    Sheet(attributes["name"], self._rows(path), attributes.get("state", "visible") != "visible")
                )
        return sheets

    def _elements(self, path: str, tags: set[str]) -> Iterator[_Element]:
        """The part's elements with these names, each as it closes, holding no more than a chunk of the XML."""
        part = self.parts[path.lower()]
        self.unpacked += part.file_size
        if self.unpacked > limits.MAX_UNPACKED_BYTES:
            raise self.budget.exceeded(limits.MAX_UNPACKED_BYTES // limits.MEGABYTE, "MB when unpacked")
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("a compression that cannot be unpacked in bounded memory")
        opened: list[tuple[str, dict[str, str]]] = [("", {})]
        closed: list[_Element] = []
        text: list[str] = []

        def start(name: str, attributes: dict[str, str]) -> None:
            opened.append((name.rpartition(":")[2], attributes))
            text.clear()
            if len(opened) > _DEEPEST:
                raise ValueError("nested too deeply")

        def end(_name: str) -> None:
            tag, attributes = opened.pop()
            if tag in tags:
                closed.append(_Element(tag, opened[-1][0], attributes, "".join(text)))
            text.clear()

        def refuse_doctype(*_: object) -> None:
            raise ValueError("entities could expand without limit")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, refuse_doctype
        with self.archive.open(part) as stream:
            while True:
                chunk = stream.read(_CHUNK)
                parser.Parse(chunk, not chunk)
                yield from closed
                closed.clear()
                if not chunk:
                    return
                if stream.tell() - parser.CurrentByteIndex > 4 * _CHUNK or sum(map(len, text)) > _CHUNK:
                    raise ValueError("a tag or a text longer than any spreadsheet writes")

    def _links(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to, by id."""
        folder, name = posixpath.split(path)
        links = {}
        for _, _, link, _ in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"), {"Relationship"}):
            target = posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/")
            links[link["Id"]] = (link["Type"].rpartition("/")[2], target)
        return links

    def _read_strings(self, path: str) -> None:
        runs: list[str] = []
        for tag, parent, _, text in self._elements(path, {"t", "si"}):
            if tag == "si":
                self.strings.append(self._text("".join(runs)))
                runs.clear()
                if len(self.strings) > limits.MAX_CELLS:
                    raise self.budget.exceeded(limits.MAX_CELLS, "filled cells")
            elif parent != "rPh":  # a pronunciation guide
                runs.append(text)

    def _text(self, stored: str) -> str:
        if len(stored) > limits.MAX_CELL_CHARACTERS:
            raise self.budget.exceeded(limits.MAX_CELL_CHARACTERS, "characters in a cell")
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), stored).strip()

    def _read_formats(self, path: str) -> None:
        known: dict[int, str | Broken] = {**dict.fromkeys(_DATE_FORMAT_IDS, _DATE), 9: "%", 10: "%"}
        for _, parent, attributes, _ in self._elements(path, {"numFmt", "xf"}):
            if parent == "numFmts":
                known[int(attributes["numFmtId"])] = _format_label(attributes["formatCode"][:255])
            elif parent == "cellXfs":
                self.formats.append(known.get(int(attributes.get("numFmtId", 0)), ""))

    def _rows(self, path: str) -> list[Row]:
        rows: list[Row] = []
        merges: list[str] = []
        cells: dict[int, Cell] = {}
        number, column, value, formula = 0, -1, "", False
        for tag, parent, attributes, text in self._elements(path, {"v", "t", "f", "c", "row", "mergeCell"}):
            if tag == "c":
                column = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else column + 1
                if (value or formula) and (cell := self._cell(attributes, value, formula)):
                    cells[column] = cell
                    if len(cells) > limits.MAX_COLUMNS:
                        raise self.budget.exceeded(limits.MAX_COLUMNS, "columns")
                value, formula = "", False
            elif tag == "row":
                number = int(attributes.get("r", number + 1))
                if cells:
                    self.budget.spend(rows=1, cells=len(cells))
                    rows.append(Row(number, cells, attributes.get("hidden") in _TRUE))
                cells, column = {}, -1
            elif tag == "mergeCell":
                merges.append(attributes["ref"])
                self.budget.spend(cells=1)
            elif tag == "f":
                formula = parent == "c"
            elif parent != "rPh":
                value += text
        rows.sort(key=lambda row: row.number)
        for merge in merges:
            self._spread(merge, rows)
        return rows

    def _cell(self, attributes: dict[str, str], value: str, formula: bool) -> Cell:
        kind = attributes.get("t", "n")
        if formula and (
            self.all_uncalculated or (self.zeros_uncalculated and value in ("", "0")) or (not value and kind != "str")
        ):
            return _UNCALCULATED
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return "TRUE" if value in _TRUE else "FALSE"
        if kind == "e":
            return Broken(f"holds the error {printable(value)}; mend the formula or type the value")
        if kind == "d":
            return _DATE
        if kind != "n":
            return self._text(value)
        style = int(attributes.get("s", 0))
        label = self.formats[style] if style < len(self.formats) else ""
        return label if isinstance(label, Broken) else _number(value, label)

    def _spread(self, merge: str, rows: list[Row]) -> None:
        """A value merged downwards holds for each of its rows. One merged sideways belongs to no single column."""
        corners = re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", merge)
        if not corners:
            return
        left, top, right, bottom = _column(corners[1]), int(corners[2]), _column(corners[3]), int(corners[4])
        first = bisect_left(rows, top, key=lambda row: row.number)
        if first == len(rows) or rows[first].number != top or (cell := rows[first].cells.get(left)) is None:
            return
        covered = dict.fromkeys(range(left + 1, min(right, left + limits.MAX_COLUMNS) + 1), Merged(str(cell)))
        for row in rows[first : bisect_right(rows, bottom, key=lambda row: row.number)]:
            self.budget.spend(cells=len(covered) + 1)
            row.cells.update({left: cell, **covered})


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("not a column")
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _number(stored: str, label: str) -> Cell:
    # A spreadsheet keeps 15 digits; the rest is the noise of its arithmetic.
    value = Decimal(f"{float(stored):.15g}")
    if not value.is_finite() or value.adjusted() > 30:
        return Broken("is too large a number")
    return Number(value.scaleb(2) if label == "%" else value, label)


def _format_label(code: str) -> str | Broken:
    """The words that a number format shows beside the number."""
    label = pattern = ""
    for part in _FORMAT_PART.finditer(code):
        if part[5] == ";":
            break
        label += part[1] or part[2] or part[3] or part[4] or ""
        pattern += part[5] or ""
    if re.search("[dmyhs]", pattern, re.I):
        return _DATE
    if re.search(r"[0#?],+(?![0#?,])", pattern):
        return _SCALED
    label = label.strip(" \xa0+-()")
    # A sign written into the format as text does not scale the number.
    return "%" if "%" in pattern else "percent" if label == "%" else label
