"""A seat that sends, or takes in the inbox, until it is killed."""

import contextlib
import os
import sys
import time
from pathlib import Path

from desk.domain.core.errors import Refused
from desk.settings.home import Home
from desk.workflows.bidding import bid
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from tests.support.samples import AUCTION_DAY, BTP, rows


def send(desk):
    bid.send(desk, bid.review(desk, BTP, rows("96,52 50m")))


if __name__ == "__main__":
    desk = open_desk(Home(Path(sys.argv[1])), lambda: AUCTION_DAY)
    Path(sys.argv[1], f"{os.getpid()}.ready").touch()
    while True:
        with contextlib.suppress(Refused):
            {"send": send, "receive": receive.sync}[sys.argv[2]](desk)
        time.sleep(0.001)
