"""`history`: the Bank's published results."""

from argparse import Namespace
from decimal import Decimal

from desk.cli.common import desk_for, report
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, euros, plain
from desk.domain.core.times import show_day
from desk.domain.market.shares import Placement
from desk.intake.moments import read_day
from desk.intake.published import read_security
from desk.workflows.core.desk import Desk
from desk.workflows.market import past_text
from desk.workflows.market.importing import import_results
from desk.workflows.market.past import past_of
from desk.workflows.rehearsing.real_days import WHAT_IS_INVENTED, real_days, replay_day


def history(options: Namespace) -> None:
    with desk_for(options) as desk:
        if options.file:
            _import(desk, options)
        elif options.days:
            _list_days(desk, options)
        elif options.replay is not None:
            _replay(desk, options)
        else:
            _list_past(desk, options)


def _import(desk: Desk, options: Namespace) -> None:
    imported = import_results(desk, options.file)
    data = imported._asdict() | {"corrected": len(imported.corrections)}
    report(options, data, "\n".join([imported.summary, *imported.corrections, *imported.notes]))


def _list_days(desk: Desk, options: Namespace) -> None:
    days = real_days(desk)
    text = "\n".join(f"{show_day(one.day)}  {' · '.join(one.names)}" for one in days)
    data = [{"day": one.day.isoformat(), "lines": one.names} for one in days]
    report(options, data, text or tr("No past auction on record"))


def _replay(desk: Desk, options: Namespace) -> None:
    auctions, left_out = replay_day(desk, read_day(options.replay))
    notes = [*left_out, tr(WHAT_IS_INVENTED)]
    report(options, {"auctions": auctions, "notes": notes}, "\n".join([*auctions, *notes]))


def _list_past(desk: Desk, options: Namespace) -> None:
    past = past_of(desk, read_security(options.isin), desk.clock().date())
    columns = past_text.columns()
    cells = [list(columns), *([cell(one) for cell in columns.values()] for one in past.auctions)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    table = [
        "  ".join(f"{text:{'>' if n > 1 else '<'}{widths[n]}}" for n, text in enumerate(row))
        for row in cells
    ]
    lines = [*table, past_text.year_sentence(past), tr(past_text.UNWEIGHTED)]
    text = "\n".join(lines) if past.auctions else tr("No past auction on record")
    report(options, [_as_json(one) for one in past.auctions], text)


def _as_json(auction: Placement) -> dict[str, object]:
    def amount(value: Cents | None) -> str | None:
        return None if value is None else str(euros(value))

    def figure(value: Decimal | None) -> str | None:
        return None if value is None else plain(value)

    return {
        "day": auction.key.day.isoformat(),
        "supplementary": auction.key.supplementary,
        "offered": amount(auction.offered),
        "asked": amount(auction.asked),
        "allotted": amount(auction.allotted),
        "price": figure(auction.price),
        "yield": figure(auction.annual_yield),
        "fitted": auction.fitted,
        "ours": amount(auction.ours),
        "share": figure(auction.share),
        "published": auction.published,
    }
