"""The three recovery bids: one page each, black on white, in type large enough for a fax."""

from collections.abc import Iterator, Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from forms.sheet import BLANK, WIDTH, Sheet, Struck, grid, table
from forms.typeset import CENTRE, RIGHT, italian_number, text

_GAP = 4 * mm
_LABEL_WIDTH = 70 * mm
_SIGNATURE = (WIDTH - _LABEL_WIDTH - 12, 18 * mm)


def _value(words: str) -> Flowable:
    return text(words, 13 if len(words) <= 45 else 10.5, bold=True)


def _fields(*pairs: tuple[str, str | Flowable]) -> Flowable:
    rows = [[text(name, 10), _value(v) if isinstance(v, str) else v] for name, v in pairs]
    return grid(rows, [_LABEL_WIDTH, WIDTH - _LABEL_WIDTH], least_height=7.5 * mm)


def _headings(*titles: str) -> list[object]:
    return [text(title, 10, bold=True, align=CENTRE) for title in titles]


def _bid_rows(sheet: Sheet, count: int, places: int, columns: int = 2) -> list[list[object]]:
    rows: list[list[object]] = []
    for bid in sheet.values.get("bids", ()):
        cells = (italian_number(bid["quote"], places), italian_number(bid["amount"], 2))
        rows.append([text(cell, 14, bold=True, align=RIGHT) for cell in cells])
        if columns == 3:
            rows[-1].append(text(bid["isin"], 14, bold=True, align=CENTRE))
    unused = count - len(rows)
    return rows + [[Struck() if rows else "" for _ in range(columns)] for _ in range(unused)]


def _notes(sheet: Sheet, ids: Sequence[str]) -> list[Flowable]:
    blocks = (block for block in sheet.wording.body if block.id in ids)
    return [Spacer(0, 1.5 * mm), *(sheet.paragraph(b, 9.5, justified=False) for b in blocks)]


def optes_bid(sheet: Sheet) -> Iterator[Flowable]:
    yield _fields(
        ("DENOMINAZIONE DEL RICHIEDENTE", sheet["dealer_name"]),
        ("Codice richiedente\n(esclusa cifra di controllo)", sheet["dealer_abi"]),
    )
    dated = text(f"{sheet['place'] or BLANK[:24]} lì, {sheet['date'] or BLANK[:24]}")
    addressee = text("\n".join(sheet.wording.addressee), 10.5)
    yield Spacer(0, _GAP)
    yield table([[dated, "", addressee]], [WIDTH - 85 * mm, 5 * mm, 80 * mm])
    yield Spacer(0, _GAP)
    yield text(sheet.wording.title, 15, bold=True, align=CENTRE)
    yield Spacer(0, _GAP)
    yield _fields(
        ("IDENTIFICATO ASTA", sheet["tender"].removeprefix("T/").replace("/", " / ")),
        ("DATA REGOLAMENTO (PRONTI)", sheet["settlement"]),
        ("DATA REGOLAMENTO (TERMINE)", sheet["repayment"]),
        ("SEGNO (R=RACCOLTA ; I=IMPIEGO)", sheet["sign"]),
        ("TIPO (ACO / AMA / ATF)", sheet["tender_type"]),
    )
    yield Spacer(0, _GAP)
    headings = _headings("Tasso d'interesse offerto", "Importo offerto (in euro)")
    widths = [_LABEL_WIDTH, WIDTH - _LABEL_WIDTH]
    yield grid([headings, *_bid_rows(sheet, 3, 3)], widths, least_height=10 * mm)
    yield Spacer(0, _GAP)
    yield _fields(
        ("Nome operatore:", sheet["signer"]),
        ("Firma", sheet.signature_box(*_SIGNATURE)),
        ("Qualifica", sheet["signer_title"]),
    )
    yield from (Spacer(0, _GAP), text("N.B.:", 10, bold=True))
    yield from _notes(sheet, list(sheet.wording.paragraphs))


def _securities_head(sheet: Sheet, isin_label: str) -> Iterator[Flowable]:
    wording = sheet.wording
    yield text(wording.title, 15, bold=True, align=CENTRE)
    yield text(wording.english, 10, align=CENTRE)
    yield Spacer(0, 2 * mm)
    yield table([["", text("\n".join(wording.addressee), 10)]], [WIDTH - 70 * mm, 70 * mm])
    yield Spacer(0, 2 * mm)
    yield _fields(
        ("Data (Date)", sheet["date"]),
        ("Denominazione Operatore\n(Intermediary/Bank name)", sheet["dealer_name"]),
        ("Codice ABI (ABI Identification Code)", sheet["dealer_abi"]),
        (isin_label, sheet["isin"]),
    )
    yield from (Spacer(0, 3 * mm), text("OFFERTE (Bids)", 11, bold=True), Spacer(0, mm))


def _securities_foot(sheet: Sheet) -> Iterator[Flowable]:
    yield Spacer(0, _GAP)
    yield _fields(
        ("Telefono (Phone number)", sheet["phone"]),
        ("Nome e Cognome¹ (Name and Surname)²", sheet["signer"]),
        ("Firma (Signature)", sheet.signature_box(*_SIGNATURE)),
    )
    yield from _notes(sheet, ("signer", "signer_english"))


def securities_bid(sheet: Sheet) -> Iterator[Flowable]:
    yield from _securities_head(sheet, "Codice ISIN (Isin code)")
    places = 3 if sheet["quote_kind"] == "yield" else 2
    titles = ("Prezzo/rendimento*\n(Bid Price/Yield*)", "Importo in euro\n(Amount in euros)")
    rows = [_headings(*titles), *_bid_rows(sheet, 5, places)]
    yield grid(rows, [_LABEL_WIDTH, WIDTH - _LABEL_WIDTH], least_height=10 * mm)
    yield from _notes(sheet, ("quote", "quote_english"))
    yield from _securities_foot(sheet)


def exchange_bid(sheet: Sheet) -> Iterator[Flowable]:
    issued = "Codice ISIN del titolo in emissione\n(ISIN code of the security being issued)"
    yield from _securities_head(sheet, issued)
    rows = [
        _headings(
            "Titolo in emissione\n(Security being issued)",
            "",
            "Titoli offerti in concambio\n(Securities offered in exchange)",
        ),
        _headings(
            "Prezzo (Bid Price)", "Importo in euro (Amount in euros)", "Codice Isin (Isin code)"
        ),
        *_bid_rows(sheet, 10, 2, columns=3),
    ]
    widths = [40 * mm, WIDTH - 100 * mm, 60 * mm]
    yield grid(rows, widths, ("SPAN", (0, 0), (1, 0)), least_height=7.7 * mm)
    yield from _securities_foot(sheet)


LAYOUTS = {"optes-6": optes_bid, "securities-8": securities_bid, "securities-9": exchange_bid}
