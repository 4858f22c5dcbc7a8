"""Playing a folder of tests/data/faults/bank: each message is delivered, each bid file sent."""

import re
from datetime import datetime

from desk.domain.core.times import ROME
from desk.intake.cells import write_cells
from desk.intake.files import read_bid_file
from desk.workflows.bidding import bid
from tests.peers.counterpart import fields
from tests.support.samples import DATA

FAULTS = DATA / "faults" / "bank"


def stamp_of(text):
    found = fields(text)
    day, year = (found["D31"][0], "%Y") if "D31" in found else (found["031"][0], "%y")
    return datetime.strptime(day + found["601"][0], f"%d%m{year}%H%M%S").replace(tzinfo=ROME)


class Story:
    """Files go by their numbers. The clock follows the Bank's stamps."""

    def __init__(self, bank, name):
        self.bank, self._folder = bank, FAULTS / name

    def file(self, number):
        (path,) = self._folder.glob(f"{number:02}-*")
        return path

    def message(self, number, answering=None):
        """An answer is made to name our last message, or else the CRO given."""
        text = self.file(number).read_bytes().decode()
        is_return = "CATEGORY:RE01" in text
        if not is_return:
            self.bank.clock.now = max(self.bank.clock.now, stamp_of(text))
        if sent := self.bank.sent():
            cro = answering or fields(sent[-1])["020"][0]
            text = re.sub(rf"(?m)^({'020' if is_return else '022'}:)\d{{11}}", rf"\g<1>{cro}", text)
        return text.encode()

    def deliver(self, *numbers, answering=None):
        for number in numbers:
            assert not self.bank.deliver(self.message(number, answering)).refused

    def rows(self, number, auction_id):
        auction = self.bank.dossier(auction_id).auction
        return write_cells(auction, read_bid_file(self.file(number), auction).entries)

    def review(self, number, auction_id):
        return bid.review(self.bank.desk, auction_id, self.rows(number, auction_id))

    def submit(self, number, auction_id):
        return bid.send(self.bank.desk, self.review(number, auction_id))
