"""The layout shared by the eleven administrative letters."""

from collections.abc import Iterator

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, Spacer

from forms.sheet import BLANK, WIDTH, Sheet, Struck, Tick, grid, table
from forms.typeset import CENTRE, printable, text
from forms.wording import Block

_SIGNATURE_WIDTH = 76 * mm
_MOST_NAMES = 10


def letter(sheet: Sheet) -> Iterator[Flowable]:
    wording = sheet.wording
    if wording.title:
        yield from (text(wording.title, 15, bold=True), Spacer(0, 4 * mm))
    dated = _date_line(sheet) if wording.date_first else ""
    yield table([[dated, text("\n".join(wording.addressee), 10.5)]], [WIDTH - 80 * mm, 80 * mm])
    yield Spacer(0, 6 * mm)
    if heading := wording.section or (wording.subject and f"Oggetto: {wording.subject}"):
        yield from (text(heading, 11.5, bold=True), Spacer(0, 4 * mm))
    for block in wording.body:
        if not block.names:
            yield from (_block(sheet, block), Spacer(0, 2.6 * mm))
    yield _closing(sheet)
    if any(block.names for block in wording.body):
        yield KeepTogether(_specimens(sheet))


def _block(sheet: Sheet, block: Block) -> Flowable:
    if block.when is None:
        return sheet.labelled(block) if block.labels else sheet.paragraph(block, 10.5)
    field, value = block.when
    chosen, inner = sheet.values.get(field) == value, WIDTH - 8 * mm
    content = [sheet.paragraph(block, 10.5), sheet.labelled(block, filled=chosen, width=inner)]
    return table([[Tick(chosen), content]], [8 * mm, inner], ("VALIGN", (0, 0), (0, 0), "TOP"))


def _date_line(sheet: Sheet) -> Flowable:
    place = (sheet["place"] or BLANK[:24]) if sheet.wording.in_faith else "Data"
    return text(f"{place}, {sheet['date'] or BLANK[:30]}", 10.5)


def _closing(sheet: Sheet) -> Flowable:
    wording = sheet.wording
    signature = [
        text("In Fede" if wording.in_faith else "", 10.5, align=CENTRE),
        sheet.signature_box(_SIGNATURE_WIDTH, 16 * mm, ruled=True),
        text(sheet["signer"], 10, bold=True, align=CENTRE),
        text(wording.signature, 9, align=CENTRE),
    ]
    dated = "" if wording.date_first else _date_line(sheet)
    return table([[dated, signature]], [WIDTH - _SIGNATURE_WIDTH, _SIGNATURE_WIDTH])


def _specimens(sheet: Sheet) -> list[Flowable]:
    names = [printable(name, "names") for name in sheet.values.get("names", ())]
    headings = ("NOMINATIVO*\n(cognome e nome)", "FIRMA\n(per esteso)")
    rows: list[list[object]] = [[text(one, 9.5, bold=True, align=CENTRE) for one in headings]]
    rows += ([text(name, 10.5, bold=True), ""] for name in names)
    rows += ([Struck(), Struck()] if names else ["", ""] for _ in range(_MOST_NAMES - len(names)))
    listed = grid(rows, [WIDTH / 2] * 2, least_height=9 * mm)
    return [
        Spacer(0, 3 * mm),
        listed,
        Spacer(0, mm),
        text("* Indicare al massimo 10 nominativi", 9),
    ]
