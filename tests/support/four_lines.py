"""Four BTP lines that close at 11:00, made from the sample announcement."""

from desk.rni.announcements import auction_of
from tests.support.samples import RULES, model, rows, sample

ISINS = ("IT0005729931", "IT0005403396", "IT0005729733", "IT0005660052")
IDS = tuple(f"{isin}/00005/T/E" for isin in ISINS)
YEARS = (2036, 2030, 2033, 2040)
NAMES = tuple(f"BTP 4,00% 01/10/{year}" for year in YEARS)
_CHANGES = [
    {"6C0": one, "6C1": f"{name:30}/BTP  /0040000/S/20261001/006//N", "6C2": f"20260901/{year}1001"}
    for one, name, year in zip(IDS, NAMES, YEARS, strict=True)
]
ANNOUNCEMENTS = [sample("6X0-btp", changes) for changes in _CHANGES]
AUCTIONS = [auction_of(model("6X0-btp", changes), RULES) for changes in _CHANGES]


def drafts(*texts):
    """A text for each line, its rows parted by semicolons."""
    return {one: rows(*text.split(";")) for one, text in zip(IDS, texts, strict=False)}
