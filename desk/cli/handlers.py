"""The function that runs each command."""

from argparse import Namespace
from collections.abc import Callable

from desk.cli.window import open_window

Handler = Callable[[Namespace], int | None]


def handler_for(command: str | None) -> Handler:
    """The function that runs the command. With no command, it opens the window."""
    # Heavy: together, the commands' modules would double the time that any one takes to start.
    match command:
        case None:
            return open_window
        case "demo":
            from desk.cli import demo

            return demo.demo
        case "decode" | "check":
            from desk.cli import messages

            return {"decode": messages.decode, "check": messages.check}[command]
        case "sync" | "submit" | "withdraw" | "key-test" | "holds" | "extend" | "cancel":
            from desk.cli import bidding

            return {
                "sync": bidding.sync,
                "submit": bidding.submit,
                "withdraw": bidding.withdraw,
                "key-test": bidding.key_test,
                "holds": bidding.holds,
                "extend": bidding.extend,
                "cancel": bidding.cancel,
            }[command]
        case "submit-all":
            from desk.cli import rounds

            return rounds.submit_all
        case "history":
            from desk.cli import history

            return history.history
        case "status" | "alarms" | "audit":
            from desk.cli import reports

            return {"status": reports.status, "alarms": reports.alarms, "audit": reports.audit}[
                command
            ]
        case "orders" | "pack":
            from desk.cli import orders

            return {"orders": orders.orders, "pack": orders.pack}[command]
        case "allocation":
            from desk.cli import allocation

            return allocation.allocation
        case "contracts" | "answer" | "export" | "record" | "buyback-price":
            from desk.cli import back_office

            return {
                "contracts": back_office.contracts,
                "answer": back_office.answer,
                "export": back_office.export,
                "record": back_office.record,
                "buyback-price": back_office.buyback_price,
            }[command]
        case "bank":
            from desk.cli import bank

            return bank.bank
        case "price":
            from desk.cli import price

            return price.price
        case "verify":
            from desk.cli import verify

            return verify.verify
        case "form":
            from desk.cli import forms

            return forms.form
        case "users" | "user" | "approve" | "backup" | "restore" | "repair" | "move-journal":
            from desk.cli import administration

            return {
                "users": administration.users,
                "user": administration.user,
                "approve": administration.approve,
                "backup": administration.backup,
                "restore": administration.restore,
                "repair": administration.repair,
                "move-journal": administration.move_journal,
            }[command]
        case "carry-over" | "reset-administrator":
            from desk.cli.access import commands

            return commands.carry_over if command == "carry-over" else commands.reset_administrator
        case "support-bundle":
            from desk.cli import support

            return support.support_bundle
    raise KeyError(command)
