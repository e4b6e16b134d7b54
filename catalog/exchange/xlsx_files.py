"""XLSX, with the stored values of formulas and with merged cells filled in."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from calculations.messages import Message, message
from catalog.exchange.csv_files import HEADER_SEARCH_ROWS
from catalog.exchange.problems import (
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    Grid,
    UnreadableError,
    too_many_rows,
)

_LAST_ROW = 1_048_576
# openpyxl's streaming reader passes over these three, and its full reader needs many times the memory.
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell\s+ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_ROW_WITH_VALUE = re.compile(rb"</(?:\w+:)?(?:v|is)></(?:\w+:)?c>(?:<(?:\w+:)?c [^>]*/>)*</(?:\w+:)?row>")
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_NO_STORED_VALUE = message("This formula has no stored value. Open the file in a spreadsheet and save it again.")
_DATE = message("The spreadsheet has turned this into a date. Format the column as text and type it again.")


def read_xlsx(content: bytes, progress: Callable[[int], None]) -> list[Grid]:
    from openpyxl import load_workbook  # slow to import

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            _check_size(archive)
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [_grid(sheet, archive.read(sheet._worksheet_path), progress) for sheet in sheets]
    except UnreadableError:
        raise
    except Exception as error:  # a damaged archive can fail in any of several parsers
        raise UnreadableError(message("This XLSX file is damaged, or is no spreadsheet.")) from error


def _check_size(archive: zipfile.ZipFile) -> None:
    """Before anything is parsed, so that the refusal is quick."""
    if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise UnreadableError(message("Unpacked, it is larger than {limit} MB.", limit=MOST_UNPACKED_BYTES // 1024**2))
    sheets = (name for name in archive.namelist() if "worksheets/" in name and name.endswith(".xml"))
    if sum(len(_ROW_WITH_VALUE.findall(archive.read(name))) for name in sheets) > MOST_ROWS + HEADER_SEARCH_ROWS:
        raise too_many_rows()


def _grid(sheet: Any, xml: bytes, progress: Callable[[int], None]) -> Grid:
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    merges = defaultdict(list)
    for reference in _MERGE.findall(xml):
        left, top, right, bottom = range_boundaries(reference.decode())
        merges[top].append((left - 1, min(right, MOST_COLUMNS), bottom))
    uncomputed = defaultdict(list)
    for reference in _FORMULA_WITHOUT_VALUE.findall(xml) if b"<f" in xml else ():
        row, column = coordinate_to_tuple(reference.decode())
        uncomputed[row].append(column - 1)

    rows: list[tuple[int, list]] = []
    running: list[tuple[int, int, int, Any]] = []
    sheet.reset_dimensions()  # some programs state them wrongly
    for number, cells in enumerate(sheet.iter_rows(), 1):
        values = [_value(cell) for cell in cells[:MOST_COLUMNS]]
        for column in uncomputed.get(number, ()):
            values[column : column + 1] = [_NO_STORED_VALUE]
        has_content = any(value is not None and value != "" for value in values)
        running = [merge for merge in running if merge[2] >= number][:MOST_COLUMNS]
        running += [(*merge, values[merge[0]]) for merge in merges.get(number, ()) if merge[0] < len(values)]
        if has_content:
            for left, right, _, value in running:
                values += [None] * (right - len(values))
                values[left:right] = [value] * (right - left)
            rows.append((number, values))
            progress(len(rows))
        if len(rows) > MOST_ROWS + HEADER_SEARCH_ROWS or number > _LAST_ROW:
            raise too_many_rows()
    return Grid(sheet.title, rows, True)


def _value(cell: Any) -> str | float | bool | Message | None:
    value = cell.value
    if value is None or isinstance(value, bool):
        return value
    if cell.data_type == "e":
        return message("The spreadsheet shows the error {error} here.", error=str(value))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return _DATE
    if isinstance(value, int) and 0 <= value < 10 and cell.number_format == "00":
        return f"{value:02}"  # the number 1, shown as 01
    return float(value) if isinstance(value, int | float) else str(value)
