"""Web pages and web archives (MHTML), which pass for .xls, and the clipboard's HTML.

A page is one sheet, as it is when Excel opens it: text between tables takes a row.
"""

import email
import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

import lxml.html

from desk.domain.core.decoding import decode_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.seen.sheet import MAX_COLUMNS, Sheet
from desk.intake.seen.stored import Span
from desk.intake.tables import Cell, Number, struck, uncalculated

_HIDDEN = re.compile(
    r"display:none|visibility:(hidden|collapse)|mso-hide:all|(^|;)(height|width):0(\.0+)?[a-z]*(;|$)"
)
_STRUCK = re.compile(r"text-decoration[-a-z]*:[^;]*line-through|text-line-through:single")
_SELECTOR = re.compile(r"([a-z]\w*)?([.#][\w-]+)?", re.I)
_UNSEEN = ("head", "script", "style", "title", "xml", "noframes")
_BREAKS = ("br", "p", "div")


def has_table(markup: str) -> bool:
    return bool(re.search(r"<t[dh]\b", markup, re.I))


def page_sheets(markup: str, most_rows: int) -> list[Sheet]:
    if not has_table(markup) or re.search("<frameset", markup, re.I):
        raise Unreadable(
            tr("This web page holds no table. Open it, then copy and paste the table.")
        )
    return [page_sheet(markup, most_rows)]


def archive_sheets(data: bytes, most_rows: int) -> Iterator[Sheet]:
    texts: dict[str, list[str]] = {"text/html": [], "text/css": []}
    for part in email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip()).walk():
        content = part.get_payload(decode=True)
        if part.get_content_type() in texts and isinstance(content, bytes):
            texts[part.get_content_type()].append(decode_text(content))
    names = re.findall(r"<x:ExcelWorksheet>\s*<x:Name>([^<]*)", "".join(texts["text/html"][:1]))
    pages = [page for page in texts["text/html"] if has_table(page)]
    pages = [page for page in pages if not re.search("<frameset|fnSetActiveSheet\\(", page, re.I)]
    for number, page in enumerate(pages):
        sheet = page_sheet(page, most_rows, "".join(texts["text/css"]))
        sheet.name = names[number] if len(names) == len(pages) else str(number + 1)
        sheet.is_hidden = bool(re.search("<x:Visible>Sheet(Very)?Hidden", page))
        yield sheet


def page_sheet(markup: str, most_rows: int, style_sheet: str = "") -> Sheet:
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = lxml.html.document_fromstring(markup.encode(errors="replace"), parser)
    page = _Page(most_rows, style_sheet + "".join(one.text or "" for one in root.iter("style")))
    page.read(root, _Look())
    page.end_text()
    return page.sheet


class _Look(NamedTuple):
    is_hidden: bool = False
    is_struck: bool = False


class _Page:
    def __init__(self, most_rows: int, css: str) -> None:
        self.sheet = Sheet("", most_rows, is_a_copy=True)
        self._number = 0
        self._text: list[tuple[str, _Look]] = []
        self._taken_until: dict[int, int] = {}  # by column, the last row that a cell above spans
        self._rules: dict[str, str] = {}
        css = re.sub(r"(?s)/\*.*?\*/|<!--|-->|@media\s+print\s*\{.*?\}\s*\}", "", css)
        for selectors, _, rule in (block.rpartition("{") for block in css.split("}")):
            for selector in map(str.strip, selectors.lower().split(",")):
                if _SELECTOR.fullmatch(selector):
                    self._rules[selector] = f"{self._rules.get(selector, '')};{rule}"
                elif _STRUCK.search(rule := "".join(rule.split())) or "display:none" in rule:
                    # `tr.dead td` marks the row's cells, so it is as good as `tr.dead`.
                    outer = re.fullmatch(r"(?:.* )?((?:tr)?\.[\w-]+)[ >]+t[dh]", selector)
                    if outer:
                        self._rules[outer[1]] = f"{self._rules.get(outer[1], '')};{rule}"
                    else:
                        self.sheet.may_strike_by_rule = True

    def read(self, element: Any, outer: _Look) -> None:
        if element.tag in _UNSEEN or self.sheet.is_cut:
            return
        look = self._look(element, outer)
        if element.tag == "tr" and element.find(".//tr") is None:
            self.end_text()
            self._row(element, look)
            return
        if element.tag == "table":
            self._columns(element)
        is_block = element.tag in (*_BREAKS, "tr", "caption", "h1", "h2", "h3", "h4")
        if is_block:
            self.end_text()
        self._text.append((element.text or "", look))
        for child in element:
            self.read(child, look)
            self._text.append((child.tail or "", look))
        if is_block:
            self.end_text()

    def end_text(self) -> None:
        if str(cell := _words(self._text)).strip():
            self._number += 1
            self.sheet.add(self._number, {0: cell})
        self._text = []

    def _look(self, element: Any, outer: _Look) -> _Look:
        marks = ["", f"#{element.get('id')}", *(f".{n}" for n in element.get("class", "").split())]
        rules = (
            self._rules.get(f"{tag}{mark}".lower(), "")
            for mark in marks
            for tag in ("", element.tag)
        )
        style = "".join(";".join([*rules, element.get("style", "")]).lower().split())
        is_flat = "0" in (element.get("height"), element.get("width")) and element.tag in (
            "tr",
            "col",
        )
        is_hidden = is_flat or "hidden" in element.attrib or bool(_HIDDEN.search(style))
        is_struck = element.tag in ("s", "strike", "del") or bool(_STRUCK.search(style))
        return _Look(outer.is_hidden or is_hidden, outer.is_struck or is_struck)

    def _columns(self, table: Any) -> None:
        first = 0
        for column in table.xpath("col | colgroup/col | colgroup[not(col)]"):
            count = _count(column, "span")
            if self._look(column, _Look()).is_hidden:
                self.sheet.hide_columns(first, first + count - 1)
            first += count

    def _row(self, row: Any, look: _Look) -> None:
        self._number += 1
        cells: dict[int, Cell] = {}
        hidden, column = set(), 0
        for element in row.iter("td", "th"):
            while self._taken_until.get(column, 0) >= self._number:
                column += 1
            own = self._look(element, _Look(is_struck=look.is_struck))
            cells[column] = _cell(
                element, _words(list(self._runs(element, own._replace(is_hidden=False))))
            )
            if own.is_hidden and str(cells[column]).strip():
                hidden.add(column)
            bottom, end = (
                self._number + _count(element, "rowspan") - 1,
                column + _count(element, "colspan"),
            )
            if (bottom, end) != (self._number, column + 1):
                self.sheet.spans.append(Span(self._number, bottom, column, end - 1))
                self._taken_until |= dict.fromkeys(range(column, end), bottom)
            if (column := end) > MAX_COLUMNS:
                break
        is_hidden = look.is_hidden or hidden == {n for n in cells if str(cells[n]).strip()}
        if not is_hidden:
            self.sheet.hidden_columns |= hidden
        self.sheet.add(self._number, cells, hidden=is_hidden)

    def _runs(self, element: Any, look: _Look) -> Iterator[tuple[str, _Look]]:
        yield " " * (element.tag in _BREAKS) + (element.text or ""), look
        for child in element:
            if child.tag not in (*_UNSEEN, "comment"):
                yield from self._runs(child, self._look(child, look))
            yield child.tail or "", look


def _words(runs: list[tuple[str, _Look]]) -> Cell:
    seen = [(text, look.is_struck) for text, look in runs if not look.is_hidden]
    return struck("".join(text for text, _ in seen), (on for text, on in seen if text.strip()))


def _count(element: Any, name: str) -> int:
    text = element.get(name, "")
    return min(max(1, int(text)), 1000) if re.fullmatch("[0-9]{1,9}", text) else 1


def _cell(element: Any, shown: Cell) -> Cell:
    """The cell, with the stored value that Excel and LibreOffice give beside its rounded text."""
    if not isinstance(shown, str):
        return shown
    if element.get("x:fmla") and not shown.strip() and "x:str" not in element.attrib:
        return uncalculated()
    stored = element.get("x:num") or element.get("sdval", "")
    figure = re.fullmatch(r"[-€\s]*(\d[\d.,'\s]{0,30}?)\s*([%€]?)\s*", shown)
    if not figure or not re.fullmatch(r"-?\d{1,20}(\.\d+)?([eE][-+]?\d{1,3})?", stored):
        return shown
    number = Number.stored_as(float(stored), percent=figure[2] == "%")
    groups = re.findall(r"\d+", figure[1])
    for scale in (1, 10**3, 10**6, 10**9):  # whichever makes the one round to the other
        for decimals in (0, len(groups[-1]) if len(groups) > 1 else 0):
            gap = abs(number.value).scaleb(decimals) / scale - int("".join(groups))
            if abs(gap) <= Decimal("0.5"):
                return replace(number, scale=scale, shown=" ".join(shown.split()))
    return shown
