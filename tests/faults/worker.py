"""A seat that sends, or takes in the inbox, until it is killed."""

import contextlib
import sys
import time
from pathlib import Path

from desk.domain.errors import Refused
from desk.workflows import bid, receive
from desk.workflows.desk import open_desk
from desk.workflows.home import Home
from tests.support.samples import AUCTION_DAY, BTP, rows


def send(desk):
    bid.send(desk, bid.review(desk, BTP, rows("96,52 50m")))


if __name__ == "__main__":
    desk = open_desk(Home(Path(sys.argv[1])), lambda: AUCTION_DAY)
    while True:
        with contextlib.suppress(Refused):
            {"send": send, "receive": receive.sync}[sys.argv[2]](desk)
        time.sleep(0.001)
