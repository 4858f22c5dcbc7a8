"""Banca d'Italia's workbook of auction results, alone or in the zip in which it is published."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import TypeVar

from desk.disk import read_up_to
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.market.published import MILLION, Key, Published
from desk.intake.formats import seen_in_file
from desk.intake.formats.archive import unzipped
from desk.intake.moments import read_day
from desk.intake.numbers import quoted, read_quote
from desk.intake.seen.sheet import Seen
from desk.intake.tables import (
    MAX_WORKBOOK_BYTES,
    Cell,
    Dated,
    Faulty,
    Number,
    Row,
    column_letter,
    too_many_rows,
)

T = TypeVar("T")

_MOST_MILLIONS = 1_000_000
# Each column by the letters of its heading. The amounts' headings are a row lower than the rest.
_HEADINGS = {
    "dataasta": "data asta",
    "dataregolamento": "data regolamento",
    "isin": "ISIN",
    "numerotranche": "numero tranche",
    "ordinariaosupplementares": "ordinaria (O) / supplementare (S)",
    "descrizione": "descrizione",
    "datascadenza": "data scadenza",
    "coefficientediindicizzazione": "coefficiente di indicizzazione",
    "tipotitolo": "tipo titolo",
    "offerto": "offerto",
    "minimoofferto": "minimo offerto",
    "massimoofferto": "massimo offerto",
    "richiesto": "richiesto",
    "assegnato": "assegnato",
    "prezzoaggiudicazione": "prezzo aggiudicazione",
    "rendimentoaggiudicazionebot": "rendimento aggiudicazione (BOT)",
    "rendimentoaggiudicazionealtrititoli": "rendimento aggiudicazione (altri titoli)",
}
_UNIT, _UPDATED = "importimlneuro", "datiaggiornatial"


@dataclass
class Results:
    rows: dict[Key, Published] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # whatever was not taken


def read_results(path: Path) -> Results:
    data = read_up_to(path, MAX_WORKBOOK_BYTES)
    if len(data) > MAX_WORKBOOK_BYTES:
        raise Unreadable(tr("{path} is larger than 50 MB.", path=path))
    results = Results()
    for name, sheet in _sheets(data, results.notes):
        try:
            notes = list(_read_sheet(sheet, results.rows))
        except Unreadable as error:
            notes = [str(error)]
        results.notes += [f"{name}: {note}" if name else note for note in notes]
    if not results.rows:
        said = tr("{file} holds none of Banca d'Italia's auction results.", file=path.name)
        raise Unreadable("\n".join([said, *results.notes[:5]]))
    return results


def _sheets(data: bytes, notes: list[str]) -> Iterator[tuple[str, Seen]]:
    """Each sheet that is not empty, with as much of a name as tells it from the others."""
    packed = unzipped(data, notes)
    for file, content in [("", data)] if packed is None else packed:
        try:
            sheets = [s for s in seen_in_file(content) if s.table.rows or s.left_out or s.is_hidden]
        except Unreadable as error:
            notes.append(f"{file}: {error}" if file else str(error))
            continue
        for sheet in sheets:
            yield ", ".join(filter(None, (file, sheet.table.name * (len(sheets) > 1)))), sheet


def _read_sheet(sheet: Seen, found: dict[Key, Published]) -> Iterator[str]:
    """Adds the sheet's results to `found`, and gives notes on what it leaves out."""
    if sheet.is_hidden:
        raise Unreadable(tr("Hidden sheets not read: {names}.", names=sheet.table.name))
    if sheet.is_cut:
        raise too_many_rows()
    yield from sheet.left_out
    rows = sheet.table.rows
    columns, as_of = _columns(rows), _updated(rows)
    for row in rows:
        if _letters(row).keys() & {"dataasta", "richiesto", _UPDATED}:
            continue
        try:
            result = _result(row, columns, as_of)
            if found.setdefault(result.key, result) != result:
                raise Unreadable(tr("An earlier row gives other figures for this auction."))
        except Unreadable as error:
            values = {"row": row.number, "text": quoted(row.text, 50), "cause": error}
            yield tr("Row {row} was not understood: {text}. {cause}", **values)


def _letters(row: Row) -> dict[str, int]:
    """The first column of each heading, by its letters alone in lower case."""
    texts = ((n, cell) for n, cell in enumerate(row.cells) if isinstance(cell, str))
    return {re.sub("[^a-z]", "", text.lower()): n for n, text in reversed(list(texts))}


def _columns(rows: Sequence[Row]) -> dict[str, int]:
    top = next((n for n, row in enumerate(rows) if "dataasta" in _letters(row)), None)
    if top is None:
        raise Unreadable(tr("No column is headed {names}.", names="“data asta”"))
    seen = {text: n for row in rows[top : top + 2] for text, n in _letters(row).items()}
    needed = _HEADINGS | {_UNIT: "importi (mln euro)"}
    if missing := [f"“{heading}”" for text, heading in needed.items() if text not in seen]:
        raise Unreadable(tr("No column is headed {names}.", names=", ".join(missing)))
    return {heading: seen[text] for text, heading in _HEADINGS.items()}


def _updated(rows: Sequence[Row]) -> date | None:
    for row in rows[:5]:
        if (column := _letters(row).get(_UPDATED)) is not None:
            with suppress(Unreadable):
                return _day(row.at(column + 1))
    return None


def _result(row: Row, columns: Mapping[str, int], as_of: date | None) -> Published:
    def read(heading: str, reader: Callable[[Cell], T]) -> T:
        cell = row.at(columns[heading])
        try:
            if isinstance(cell, Faulty) and not (reader is _day and isinstance(cell, Dated)):
                raise Unreadable(cell.cause)
            if cell == "":
                raise Unreadable(tr("The cell is empty."))
            return reader(cell)
        except Unreadable as error:
            raise Unreadable(f"{column_letter(columns[heading])} ({heading}): {error}") from None

    def optional(heading: str, reader: Callable[[Cell], T]) -> T | None:
        """The figure under this heading, or None where the Bank has written 0 for "none"."""
        return None if row.at(columns[heading]) == "" else read(heading, reader) or None

    day, kind = read("data asta", _day), read("tipo titolo", str).upper()
    price, allotted = optional("prezzo aggiudicazione", _figure), read("assegnato", _amount)
    rate = "rendimento aggiudicazione " + ("(BOT)" if kind == "BOT" else "(altri titoli)")
    result = Published(
        day=day,
        supplementary=read("ordinaria (O) / supplementare (S)", _is_supplementary),
        isin=read("ISIN", lambda cell: read_security(str(cell))),
        tranche=read("numero tranche", _tranche),
        description=read("descrizione", str)[:100],
        kind=kind[:20],
        settlement=read("data regolamento", _day),
        maturity=read("data scadenza", _day),
        index_ratio=optional("coefficiente di indicizzazione", _figure) or Decimal(1),
        offered=read("offerto", _amount),
        min_offered=optional("minimo offerto", _amount),
        max_offered=optional("massimo offerto", _amount),
        asked=read("richiesto", _amount),
        allotted=allotted,
        price=price,
        annual_yield=read(rate, _figure) if price else None,  # beside a price, 0 is a yield
        as_of=as_of,
    )
    if not day <= result.settlement < result.maturity:
        raise Unreadable(tr("The auction, settlement and maturity are not in that order."))
    if allotted > result.asked or (allotted and not price) or (price or 0) < 0:
        raise Unreadable(tr("The amount allotted is more than the amount bid, or has no price."))
    return result


def read_security(text: str) -> str:
    from stdnum import isin  # slow to import

    if not isin.is_valid(text):
        raise Unreadable(tr("{text} is not a valid ISIN.", text=quoted(text)))
    return str(isin.compact(text))


def _day(cell: Cell) -> date:
    """Reads a day. The Bank writes days as text, but its own date as a bare serial number."""
    if isinstance(cell, Number) and 30_000 < cell.value < 100_000:
        return date(1899, 12, 30) + timedelta(int(cell.value))
    return read_day(str(cell).partition(" ")[0])


def _figure(cell: Cell) -> Decimal:
    return read_quote(str(cell))


def _amount(cell: Cell) -> Cents:
    """Reads an amount in millions. Text such as 1.500 is refused, since it is ambiguous."""
    if isinstance(cell, str) and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
        raise Unreadable(
            tr("{text} is text, and its separator could mark thousands.", text=quoted(cell))
        )
    millions = cell.value if isinstance(cell, Number) else _figure(cell)
    if not 0 <= millions < _MOST_MILLIONS:
        raise Unreadable(tr("{text} is not an amount in millions.", text=quoted(str(cell))))
    return round(millions * MILLION)


def _tranche(cell: Cell) -> int:
    if not re.fullmatch("[0-9]{1,3}", str(cell)):
        raise Unreadable(tr("{text} is not a tranche number.", text=quoted(str(cell))))
    return int(str(cell))


def _is_supplementary(cell: Cell) -> bool:
    if (letter := str(cell).upper()) not in ("O", "S"):
        raise Unreadable(tr("{text} is neither O nor S.", text=quoted(str(cell))))
    return letter == "S"
