"""Drills in rehearsal, and the rehearsal Bank as a process of its own."""

from collections.abc import Iterator
from contextlib import contextmanager

from desk.domain.core.auction import is_tender
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.gateway.spool import Spool
from desk.simulator import mishaps
from desk.simulator.bank import Bank
from desk.workflows.core.desk import Desk, rehearsal_gateway
from desk.workflows.rehearsing import clients

# Each drill gives the sentence that tells the user what has happened.


@contextmanager
def _bank_with(desk: Desk, auction_id: str) -> Iterator[Bank]:
    with desk.rehearsal_bank() as bank:
        listing = bank.state.listings.get(auction_id)
        if listing is None or not listing.awaits_allotment:
            raise Refused(tr("Choose an auction that the rehearsal Bank still has open."))
        yield bank


def close_now(desk: Desk, auction_id: str) -> str:
    with _bank_with(desk, auction_id) as bank:
        mishaps.close_now(bank, auction_id)
    return tr("The auction is closed. A result comes if we had bids in it.")


def close_round(desk: Desk) -> str:
    with desk.rehearsal_bank() as bank:
        if not (rounds := mishaps.open_rounds(bank)):
            raise Refused(tr("The rehearsal Bank has no auction open."))
        for auction_id in rounds[0]:
            mishaps.close_now(bank, auction_id)
    return tr("The round is closed. A result comes for each line in which we had bids.")


def extend_cutoff(desk: Desk, auction_id: str) -> str:
    with _bank_with(desk, auction_id) as bank:
        cutoff = show_moment(mishaps.extend(bank, auction_id), desk.clock())
    return tr("News feed: the cut-off is extended to {time}. Enter it on the ticket.", time=cutoff)


def cancel_tender(desk: Desk, auction_id: str) -> str:
    if not is_tender(auction_id):
        raise Refused(tr("Choose an OPTES tender: no message cancels a securities auction."))
    with _bank_with(desk, auction_id) as bank:
        mishaps.cancel(bank, auction_id)
    return tr("The Bank has cancelled this tender.")


def bring_orders(desk: Desk, auction_id: str) -> str:
    count = clients.bring_book(desk, auction_id)
    return tr("Orders of invented clients added to this line's book: {count}.", count=count)


def add_late_order(desk: Desk, auction_id: str) -> str:
    order = clients.bring_late_order(desk, auction_id)
    return tr("A late order has come: {reference}.", reference=order.reference)


def switch_link(desk: Desk) -> str:
    with desk.rehearsal_bank() as bank:
        bank.state.link_cut = not bank.state.link_cut
        return tr("The link is cut.") if bank.state.link_cut else tr("The link is restored.")


def switch_key(desk: Desk) -> str:
    with desk.rehearsal_bank() as bank:
        bank.state.wrong_key = not bank.state.wrong_key
        return (
            tr("Our key is now wrong.") if bank.state.wrong_key else tr("Our key is right again.")
        )


def delay_acknowledgement(desk: Desk) -> str:
    seconds = 2 * desk.settings.network.acknowledgement_seconds
    with desk.rehearsal_bank() as bank:
        bank.state.next_answer_delay = seconds
    return tr("The next acknowledgement will take {seconds} seconds.", seconds=round(seconds))


def lose_acknowledgement(desk: Desk) -> str:
    with desk.rehearsal_bank() as bank:
        bank.state.loses_next_answer = True
    return tr("The Bank will take the next message, and its acknowledgement will be lost.")


def send_wrong_contract(desk: Desk) -> str:
    with desk.rehearsal_bank() as bank:
        mishaps.send_wrong_contract(bank)
    return tr("A contract with a mistake in it is on its way.")


def start_new_day(desk: Desk) -> str:
    with desk.rehearsal_bank() as bank:
        mishaps.start_new_day(bank)
    return tr("The open auctions are closed, and a new round is announced.")


class SpoolBank:
    """Takes the place of the network adapter on this desk's own folders."""

    def __init__(self, desk: Desk) -> None:
        network = desk.settings.network
        if network.environment not in (Environment.TEST_A, Environment.TEST_O):
            raise Refused(tr("The rehearsal Bank serves the folders of test-a or test-o only."))
        self.folders = (desk.home.path / network.outbox, desk.home.path / network.inbox)
        for folder in self.folders:
            folder.mkdir(parents=True, exist_ok=True)
        self._spool = Spool(*self.folders)
        self._bank = rehearsal_gateway(desk.settings, desk.clock, desk.sealer, desk.folder)

    def turn(self) -> list[str]:
        """Answers what the desk has sent, delivers what is due, and says what it did."""
        done = []
        for parcel in self._spool.look(patient=True):
            try:
                self._bank.send(parcel.name, parcel.data)
            except Unreadable as error:
                self._spool.refuse(parcel)
                done.append(tr("{file} was set aside. {reason}", file=parcel.name, reason=error))
            else:
                self._spool.accept(parcel)
                done.append(f"← {parcel.name}")
        for parcel in self._bank.look(patient=True):
            self._spool.send(parcel.name, parcel.data)
            self._bank.accept(parcel)
            done.append(f"→ {parcel.name}.rni")
        return done
