"""A file as records: finds each sheet's header, and reads the rows under it. Every fault is collected."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calculations.messages import Message, message
from calculations.typed_numbers import NumberError
from catalog.exchange import cells, export
from catalog.exchange.cells import NumberStyle
from catalog.exchange.csv_files import HEADER_SEARCH_ROWS, read_csv
from catalog.exchange.headers import Heading, plain_words, recognise
from catalog.exchange.parts import PART_WORDS, parts_of
from catalog.exchange.problems import MOST_BYTES, MOST_ROWS, Grid, Problem, UnreadableError, too_large, too_many_rows
from catalog.exchange.xlsx_files import read_xlsx
from catalog.models.fields import Figure
from catalog.tables import TABLES, Record, Table

Progress = Callable[[int], None]


class Line(NamedTuple):
    """One row of a file. `values` holds only the columns that the file has."""

    table: Table
    row: int
    sheet: str
    values: Record
    # The file's own heading for each column.
    headings: dict[str, str]
    size_is_text: bool
    is_faulty: bool

    def problem(self, column: str, cause: Message) -> Problem:
        title = self.headings.get(column) or (export.heading(self.table.columns[column]) if column else "")
        return Problem(cause, self.row, title, self.sheet)


@dataclass
class Content:
    lines: list[Line] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def read_file(content: bytes, kind: str, progress: Progress) -> Content:
    """Raises `UnreadableError` where not even the rows can be made out."""
    if len(content) > MOST_BYTES:
        raise too_large()
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise UnreadableError(message("This is an old XLS file, or one with a password. Save it as plain XLSX."))
    parts = parts_of(kind)
    if content.startswith(b"PK"):
        grids = read_xlsx(content, progress)
    else:
        grids = [read_csv(content, lambda row: _score(row, parts))]
    read = Content()
    found = [_Sheet(grid, parts, read, named=len(grids) > 1).read(progress) for grid in grids if grid.rows]
    if not any(found):
        raise UnreadableError(message("No header row was found. It must name columns such as those of the template."))
    if len(read.lines) > MOST_ROWS:
        raise too_many_rows()
    return read


def _score(row: list, parts: tuple[Table, ...]) -> int:
    """How many different columns these headings name."""
    texts = {cell for cell in row if isinstance(cell, str) and cell.strip()}
    return len({heading.columns for text in texts if (heading := recognise(text, parts[0].name))})


class _Column(NamedTuple):
    place: int
    title: str
    heading: Heading
    # Cells repeat, so each distinct one is read once.
    seen: dict[Any, Any]


class _Sheet:
    def __init__(self, grid: Grid, parts: tuple[Table, ...], content: Content, *, named: bool) -> None:
        own = TABLES.get(PART_WORDS.get(plain_words(grid.name), ""))
        self.parts = (own, *(part for part in parts if part is not own)) if own and own in parts else parts
        self.grid, self.content, self.name = grid, content, grid.name if named else ""

    def warn(self, cause: Message, row: int = 0, column: str = "") -> None:
        self.content.warnings.append(Problem(cause, row, column, self.name))

    def fail(self, cause: Message, row: int, column: str = "") -> None:
        self.content.errors.append(Problem(cause, row, column, self.name))

    def read(self, progress: Progress) -> bool:
        header = self._header()
        if header is None:
            self.warn(message("No header row was found, so this sheet was left out."))
            return False
        self.header_row, self.titles, self.body = header
        self.columns = {part: list(self._columns(part)) for part in self.parts}
        self.headings = {part: self._headings(part) for part in self.parts}
        self.part_place = next((c.place for c in self.columns[self.parts[0]] if c.heading.columns == ("part",)), None)
        self._report_unknown_columns()
        self.style = self._number_style()
        if self.grid.encoding.startswith("cp"):
            self.warn(message("The file is not Unicode, and was read as {encoding}.", encoding=self.grid.encoding))
        for number, row in self.body:
            if line := self._line(number, row):
                self.content.lines.append(line)
            if not self.grid.is_spreadsheet:
                progress(len(self.content.lines))
        return True

    def _header(self) -> tuple[int, list[str], list[tuple[int, list]]] | None:
        rows = self.grid.rows
        scores = [_score(row, self.parts) for _, row in rows[:HEADER_SEARCH_ROWS]]
        if max(scores) < 2:
            return None
        place = scores.index(max(scores))
        titles = _titles(rows[place][1])
        # A heading may be split over two rows: "Torque" above "min" and "max", or a name above its unit.
        for top in (place, place - 1):
            if 0 <= top < len(rows) - 1:
                joined = _joined(_titles(rows[top][1]), _titles(rows[top + 1][1]))
                if _score(joined, self.parts) > scores[place] - (top == place):
                    return rows[top][0], joined, rows[top + 2 :]
        return rows[place][0], titles, rows[place + 1 :]

    def _columns(self, part: Table) -> Iterator[_Column]:
        taken: dict[str, _Column] = {}
        # A column under our own name goes before one that only sounds like it.
        for place, title in sorted(enumerate(self.titles), key=lambda column: column[1] not in part.columns):
            heading = recognise(title, part.name) if title else None
            if heading is None:
                continue
            if _is_capital_d(title, heading):
                has_small_d = any(re.match(r"d\b", other) for other in self.titles)
                if part is self.parts[0]:
                    self.warn(_OUTER_DIAMETER if has_small_d else _TAKEN_AS_BORE, self.header_row, title)
                if has_small_d:
                    continue
            twin = next((taken[name] for name in heading.columns if name in taken), None)
            if twin and twin.title == title and len(twin.heading.columns) == 1 and self._same_cells(twin.place, place):
                continue  # one merged cell
            if twin and twin.title in part.columns and title not in part.columns:
                if part is self.parts[0]:
                    self.warn(
                        message("It means the same as the column “{name}”.", name=twin.title), self.header_row, title
                    )
                continue
            fault = heading.fault or (twin and message("It means the same as the column “{name}”.", name=twin.title))
            if fault and part is self.parts[0]:
                self.fail(fault, self.header_row, title)
            elif not fault:
                column = _Column(place, title, heading, {})
                taken |= dict.fromkeys(heading.columns, column)
                yield column

    def _same_cells(self, first: int, second: int) -> bool:
        return all(row[first : first + 1] == row[second : second + 1] for _, row in self.body)

    def _headings(self, part: Table) -> dict[str, str]:
        return {name: column.title for column in self.columns[part] for name in column.heading.columns}

    def _report_unknown_columns(self) -> None:
        readers = self.parts if self.part_place is not None else self.parts[:1]
        for place, title in enumerate(self.titles):
            if title and not any(recognise(title, part.name) for part in readers):
                self.warn(message("This column is not known, and was left out."), self.header_row, title)
            elif not title and any(_is_filled(cell) for _, row in self.body for cell in row[place : place + 1]):
                self.warn(message("This column has no heading, and was left out."), self.header_row, str(place + 1))

    def _number_style(self) -> NumberStyle:
        places = {
            column.place
            for part, columns in self.columns.items()
            for column in columns
            if isinstance(part.columns.get(column.heading.columns[0]), Figure)
        }
        texts = {
            cell for _, row in self.body for place in places if place < len(row) and isinstance(cell := row[place], str)
        }
        is_russian = re.search("[а-я]", " ".join(self.titles).lower())
        usual = "." if self.grid.delimiter == "," else "," if is_russian else ""
        style = NumberStyle.of(texts, usual)
        if grouped := next((text for text in sorted(texts) if style.groups(text)), None):
            self.warn(message("In numbers such as {text}, the sign was read as grouping thousands.", text=grouped))
        return style

    def _line(self, number: int, row: list) -> Line | None:
        if row[0] == self.titles[0] and _titles(row) == self.titles:
            return None  # the header again, as on each printed page
        first, *others = [cell for cell in row if _is_filled(cell)] or [""]
        if isinstance(first, str) and all(cell is first for cell in others) and (len(first) > 1 or not others):
            self.warn(message("This row holds a single text, and was left out as a heading or a note."), number)
            return None
        if isinstance(first, str) and plain_words(first) in ("total", "sum", "итого", "всего"):
            self.warn(message("This row holds totals, and was left out."), number)
            return None
        if any(map(_is_filled, row[len(self.titles) :])):
            self.fail(
                message("More cells than the header has. Is a comma or semicolon unquoted?"), number, str(len(row))
            )
            return None
        if self.grid.is_spreadsheet:
            row = row + [None] * (len(self.titles) - len(row))
        elif any(self.titles[len(row) :]):
            self.warn(
                message("The row ends before this column. The rest was left as it is."), number, self.titles[len(row)]
            )
        part = self._part(number, row)
        if part is None:
            return None
        errors_before = len(self.content.errors)
        values: Record = {}
        size_is_text = False
        for column in self.columns[part]:
            if column.place < len(row) and column.place != self.part_place:
                cell = row[column.place]
                self._read_cell(part, column, cell, values, number)
                if column.heading.columns == ("size",):
                    size_is_text = isinstance(cell, str) and (self.grid.is_spreadsheet or cells.is_protected(cell))
        is_faulty = len(self.content.errors) > errors_before
        return Line(part, number, self.name, values, self.headings[part], size_is_text, is_faulty)

    def _part(self, number: int, row: list) -> Table | None:
        if self.part_place is None or self.part_place >= len(row) or not _is_filled(row[self.part_place]):
            return self.parts[0]
        word = str(row[self.part_place])
        part = TABLES.get(PART_WORDS.get(plain_words(word), ""))
        if part is None or part not in self.parts:
            choices = tuple(known.part for known in self.parts)
            cause = message("“{text}” is not one of: {choices}.", text=word[:40], choices=choices)
            self.fail(cause, number, self.titles[self.part_place])
            return None
        return part

    def _read_cell(self, part: Table, column: _Column, cell: Any, values: Record, number: int) -> None:
        token = id(cell) if isinstance(cell, Message) else (type(cell), cell)
        if token not in column.seen:
            try:
                column.seen[token] = _values_of(cell, column.heading, part, self.style)
            except NumberError as error:
                column.seen[token] = error.cause
        read = column.seen[token]
        if isinstance(read, Message):
            self.fail(read, number, column.title)
            return
        for name, value in read.items():
            # A range in one of a pair of columns fills the other, unless that has a figure of its own.
            if values.get(name) is None:
                values[name] = value
            elif value not in (None, values[name]):
                self.fail(message("This contradicts the range in the other column."), number, column.title)


def _values_of(cell: Any, heading: Heading, part: Table, style: NumberStyle) -> Record:
    name = heading.columns[0]
    model_field = part.columns[name]
    if not isinstance(model_field, Figure):
        value = cells.read_other(cell, model_field)
        says_nothing = (value is None and not model_field.null) or (value == "" and model_field.has_default())
        return {} if says_nothing else {name: value}
    figures = cells.read_figures(cell, model_field, heading, style)
    pair = next((pair for pair in part.model.RANGES if name in pair), None)
    if figures == (None,):
        return dict.fromkeys(heading.columns)
    if len(figures) == 2 and figures[0] is None and heading.columns == (name,) and "max" in name:
        figures = figures[1:]  # "up to 50" in a column of maxima
    if len(figures) == 1 and len(heading.columns) == 2:
        raise NumberError(message("One number is not a range. Write both ends, or “up to” before an upper end."))
    if len(figures) == 2 and (pair is None or "_min_" not in pair[0]):
        raise NumberError(message("“{text}” is a range. Type one number.", text=str(cell)))
    values = dict(zip(pair if pair and len(figures) == 2 else heading.columns, figures, strict=True))
    for column, value in values.items():
        if value == 0 and getattr(part.columns[column], "low", 0) is None:
            raise NumberError(message("Must be greater than zero. Leave an unknown figure empty."))
    return values


_OUTER_DIAMETER = message("Beside d, this was taken for the outer diameter, and left out.")
_TAKEN_AS_BORE = message("This was read as the bore. If D is the outer diameter, rename or remove the column.")


def _is_capital_d(title: str, heading: Heading) -> bool:
    return heading.columns[0].startswith("bore_") and re.match(r"D\b", title) is not None


def _is_filled(cell: Any) -> bool:
    return cell is not None and (not isinstance(cell, str) or bool(cell.strip()))


def _titles(row: list) -> list[str]:
    return [" ".join(cell.split()) if isinstance(cell, str) else "" for cell in row]


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    titles, above = [], ""
    for place in range(max(len(upper), len(lower))):
        top, below = (row[place] if place < len(row) else "" for row in (upper, lower))
        above = top or (above if below else "")
        titles.append(above if below == above else f"{above} {below}".strip())
    return titles
