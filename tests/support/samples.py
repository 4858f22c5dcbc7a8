"""The sample messages, and shorthand for bids."""

import re
from datetime import datetime
from decimal import Decimal
from pathlib import Path

from desk.domain.core.bids import Bid, Cells
from desk.domain.core.money import cents
from desk.domain.core.times import ROME
from desk.rni.announcements import auction_of
from desk.rni.codec import decode
from desk.rni.wire import read_wire
from desk.settings.model import Settings, rule_book

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
SAMPLES = sorted(path.stem for path in (DATA / "samples").glob("*.rni"))
RULES = rule_book(Settings())
AUCTION_DAY = datetime(2026, 10, 29, 10, 0, tzinfo=ROME)
BTP, TENDER = "IT0005729931/00005/T/E", "T/2026/0412"


def sample_path(name):
    return DATA / "samples" / f"{name}.rni"


def sample(name, changes=None):
    """`changes` maps an IDC to the value that its first line takes instead."""
    text = sample_path(name).read_bytes().decode()
    for idc, value in (changes or {}).items():
        text, count = re.subn(
            rf"(?m)^{idc}:[^\r]*", lambda _, v=value, i=idc: f"{i}:{v}", text, count=1
        )
        assert count == 1
    return text.encode()


def model(name, changes=None):
    return decode(read_wire(sample(name, changes)))


def auction(name, **fields):
    return auction_of(model(name).model_copy(update=fields), RULES)


def bid(quote, euros, isin=None):
    return Bid(Decimal(quote), cents(euros), isin)


def rows(*texts):
    """Each row as "quote amount [isin]"."""
    return [Cells(*text.split()) for text in texts]
