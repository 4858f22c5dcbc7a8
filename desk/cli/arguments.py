"""The commands and their arguments. `handlers.py` has the function that runs each."""

from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable
from pathlib import Path

from desk import __version__
from desk.domain.admin.people import Role
from desk.domain.core.language import tr

_Command = Callable[[str, str], ArgumentParser]


def build_parser(*, with_commands: bool = True) -> ArgumentParser:
    parser = ArgumentParser(
        prog="astadesk",
        description=tr("Bid in Banca d'Italia's auctions. With no command, opens the window."),
    )
    parser.add_argument(
        "--version",
        action="version",
        version=f"Asta Desk {__version__}",
        help=tr("print the version and exit"),
    )
    parser.add_argument("--home", type=Path, metavar="DIR", help=tr("the data folder"))
    parser.add_argument(
        "--screenshot", type=Path, metavar="FILE", help=tr("save a picture of the window and exit")
    )
    parser.add_argument(
        "--user", metavar="NAME", help=tr("sign in, where the desk has named users")
    )
    parser.set_defaults(command=None)
    if not with_commands:
        return parser
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        added.set_defaults(command=name)
        added.add_argument("--json", action="store_true", help=tr("print JSON"))
        added.add_argument("--home", type=Path, default=SUPPRESS, help=SUPPRESS)
        added.add_argument("--user", default=SUPPRESS, help=SUPPRESS)
        return added

    for add in (_bidding, _orders, _back_office, _administration):
        add(command)
    return parser


def _bidding(command: _Command) -> None:
    demo = command("demo", tr("play a rehearsal day and leave its files in DIR"))
    demo.add_argument("folder", type=Path, metavar="DIR")

    decode = command("decode", tr("explain a message"))
    decode.add_argument("file", type=Path, metavar="FILE")

    check = command("check", tr("apply the Agreement's rules to a file of bids"))
    check.add_argument("announcement", type=Path, metavar="ANNOUNCEMENT")
    check.add_argument("bids", type=Path, metavar="BIDS")

    command("sync", tr("take in what the inbox holds"))

    submit = command("submit", tr("send a file of bids"))
    withdraw = command("withdraw", tr("withdraw our bids"))
    for sending in (submit, withdraw):
        sending.add_argument("auction", metavar="AUCTION")
        sending.add_argument("--yes", action="store_true", help=tr("confirm, warnings included"))
    submit.add_argument("bids", type=Path, nargs="?", metavar="BIDS")
    submit.add_argument(
        "--packed", action="store_true", help=tr("send the bids that the orders make")
    )
    _packing_arguments(submit)
    submit_all = command("submit-all", tr("send every line in one table"))
    submit_all.add_argument("bids", type=Path, metavar="BIDS")
    submit_all.add_argument("--yes", action="store_true", help=tr("confirm, warnings included"))
    past = command("history", tr("a security's past auctions"))
    wanted = past.add_mutually_exclusive_group(required=True)
    wanted.add_argument("isin", nargs="?", metavar="ISIN")
    wanted.add_argument(
        "--import",
        dest="file",
        type=Path,
        metavar="FILE",
        help=tr("take in the Bank's published results"),
    )
    wanted.add_argument(
        "--days", action="store_true", help=tr("list the days that a rehearsal can replay")
    )
    wanted.add_argument(
        "--replay", metavar="DAY", help=tr("in rehearsal, open that day's real auctions now")
    )

    key_test = command("key-test", tr("send an Agreement's test message"))
    key_test.add_argument("agreement", choices=("securities", "optes"))

    status = command("status", tr("show what stands in each auction"))
    status.add_argument("--today", action="store_true", help=tr("leave out earlier days' auctions"))
    command("alarms", tr("list what needs attention now"))
    holds = command("holds", tr("record what the Bank says that it holds"))
    holds.add_argument("auction", metavar="AUCTION")
    holds.add_argument("bids", type=Path, nargs="?", metavar="BIDS")
    holds.add_argument("--nothing", action="store_true", help=tr("the Bank holds no bids of ours"))
    holds.add_argument(
        "--official", metavar="NAME", required=True, help=tr("who at the Bank said so")
    )
    for reading in (check, submit, submit_all, holds):
        _columns_argument(reading)
    extend = command("extend", tr("record, correct or undo an extended cut-off"))
    extend.add_argument("auction", metavar="AUCTION")
    extend.add_argument("time", nargs="?", metavar="TIME")
    extend.add_argument(
        "--day", metavar="DAY", help=tr("the new cut-off's day, if not the auction's own")
    )
    change = extend.add_mutually_exclusive_group()
    change.add_argument("--correct", action="store_true", help=tr("in place of the last extension"))
    change.add_argument("--undo", action="store_true", help=tr("there was no extension"))
    cancel = command("cancel", tr("record that a securities auction was cancelled"))
    cancel.add_argument("auction", metavar="AUCTION")
    cancel.add_argument("--undo", action="store_true", help=tr("the auction was not cancelled"))


def _columns_argument(reading: ArgumentParser) -> None:
    reading.add_argument(
        "--columns",
        metavar="ROLES",
        help=tr("name the table's columns by letter or heading, as in quote=C,amount=E"),
    )


def _packing_arguments(packing: ArgumentParser) -> None:
    packing.add_argument(
        "--within",
        action="store_true",
        help=tr("bid each group of orders at its least competitive limit"),
    )
    packing.add_argument(
        "--market", metavar="QUOTE", help=tr("a bid of their own for orders at market")
    )


def _orders(command: _Command) -> None:
    orders = command("orders", tr("list a line's orders, add some or cancel one"))
    orders.add_argument("auction", metavar="AUCTION")
    change = orders.add_mutually_exclusive_group()
    change.add_argument(
        "--import", dest="file", type=Path, metavar="FILE", help=tr("take in a table of orders")
    )
    change.add_argument("--cancel", metavar="REF", help=tr("cancel this order"))
    orders.add_argument("--yes", action="store_true", help=tr("confirm, warnings included"))
    _columns_argument(orders)
    pack = command("pack", tr("show the bids that the orders make"))
    pack.add_argument("auction", metavar="AUCTION")
    _packing_arguments(pack)
    allocation = command("allocation", tr("say which client gets what"))
    allocation.add_argument("auction", metavar="AUCTION")
    allocation.add_argument(
        "-o", "--output", type=Path, metavar="DIR", help=tr("write the confirmations")
    )
    allocation.add_argument("--confirm", action="store_true", help=tr("confirm the proposal"))
    allocation.add_argument(
        "--language", choices=("it", "en"), help=tr("the language of the confirmations")
    )


def _back_office(command: _Command) -> None:
    command("contracts", tr("list the contracts and our checks of them"))
    answer = command("answer", tr("answer a contract"))
    answer.add_argument("contract", metavar="CONTRACT")
    answer.add_argument("answer", type=str.upper, choices=("SI", "NO"))
    answer.add_argument("--reason", default="", help=tr("needed to answer SI despite a difference"))
    answer.add_argument("--yes", action="store_true", help=tr("confirm"))
    export = command("export", tr("write bids, results and contracts"))
    export.add_argument("file", type=Path, metavar="FILE", help=tr("ending in .xlsx, .csv or .fix"))
    record = command("record", tr("write an auction's one-page record"))
    record.add_argument("auction", metavar="AUCTION")
    record.add_argument("-o", "--output", type=Path, metavar="PDF", required=True)
    buyback = command("buyback-price", tr("enter an exchange's buyback price"))
    for name in ("auction", "isin", "price"):
        buyback.add_argument(name, metavar=name.upper())
    bank = command("bank", tr("run the rehearsal Bank on the spool folders"))
    bank.add_argument("--once", action="store_true", help=tr("answer what is waiting, and exit"))
    _price_arguments(command("price", tr("turn a price into a yield, or back")))
    verify = command("verify", tr("check a signed form, offline"))
    verify.add_argument("file", type=Path, metavar="FILE")
    verify.add_argument("--form", type=Path, metavar="PDF", help=tr("the form that was approved"))
    _form_arguments(command("form", tr("fill, and optionally sign, an annex")))


def _administration(command: _Command) -> None:

    command("users", tr("list the named users"))
    user = command("user", tr("create or change a user"))
    user.add_argument("name", metavar="NAME")
    roles = [role.value for role in Role]
    user.add_argument(
        "--roles", nargs="*", choices=roles, required=True, metavar="ROLE", help=", ".join(roles)
    )
    user.add_argument("--new-passphrase", action="store_true")
    reset = command("reset-administrator", tr("let two users reset an administrator's passphrase"))
    reset.add_argument("name", metavar="NAME")
    reset.add_argument("--with", dest="colleagues", nargs=2, required=True, metavar="USER")
    carry = command("carry-over", tr("bring in a test environment's users and limits"))
    carry.add_argument("administrator", nargs="?", metavar="ADMINISTRATOR")
    carry.add_argument("--from", dest="source", choices=("test-a", "test-o"))
    approve = command("approve", tr("approve a colleague's bids"))
    approve.add_argument("auction", metavar="AUCTION")
    approve.add_argument("--decline", action="store_true")
    backup = command("backup", tr("copy the journal to a file"))
    backup.add_argument("file", type=Path, nargs="?", metavar="FILE")
    restore = command("restore", tr("replace the journal with a backup"))
    restore.add_argument("file", type=Path, metavar="FILE")
    repair = command("repair", tr("put back what the journal has lost"))
    for asking in (carry, approve, restore, repair):
        asking.add_argument("--yes", action="store_true", help=tr("confirm"))
    move = command("move-journal", tr("move the journal to PostgreSQL"))
    move.add_argument("url", nargs="?", metavar="URL")
    command("audit", tr("check the journal's hash chain"))
    bundle = command("support-bundle", tr("save the log, versions and settings"))
    bundle.add_argument("file", type=Path, metavar="FILE", help=tr("ending in .zip"))


def _form_arguments(form: ArgumentParser) -> None:
    names = [f"{agreement}-{n}" for agreement in ("optes", "securities") for n in range(4, 11)]
    form.add_argument("name", choices=names, metavar="NAME", help=", ".join(names))
    source = form.add_mutually_exclusive_group(required=True)
    source.add_argument("--data", type=Path, metavar="FILE", help=tr("the form's data, in JSON"))
    source.add_argument("--example", action="store_true", help=tr("print an example data file"))
    source.add_argument("--blank", action="store_true", help=tr("leave every field empty"))
    form.add_argument("-o", "--output", type=Path, metavar="PDF")
    form.add_argument(
        "--unstamped", action="store_true", help=tr("a real letter, before going live")
    )
    form.add_argument("--p12", type=Path, metavar="FILE", help=tr("sign with this PKCS#12 file"))


def _price_arguments(price: ArgumentParser) -> None:
    price.add_argument(
        "--type", type=str.upper, choices=("BTP", "BTPI", "CCTEU", "CTZ", "BOT"), required=True
    )
    price.add_argument("--settlement", metavar="DAY", required=True)
    price.add_argument("--maturity", metavar="DAY", required=True)
    price.add_argument(
        "--issue", metavar="DAY", help=tr("the issue date; without it, the coupons are regular")
    )
    price.add_argument("--first-coupon", metavar="DAY", help=tr("for a long first coupon"))
    price.add_argument(
        "--coupon", metavar="PERCENT", help=tr("the yearly coupon; for a CCTeu, its current rate")
    )
    price.add_argument("--tax-price", metavar="PRICE", help=tr("with --issue, gives the net price"))
    given = price.add_mutually_exclusive_group(required=True)
    given.add_argument("--price", metavar="PRICE")
    given.add_argument("--yield", dest="annual", metavar="PERCENT")
