"""A Bank that is not ours: it answers with the sample files, through the spool folders."""

import itertools

from desk.settings.home import Home
from desk.workflows.admin.configure import with_changes
from desk.workflows.bidding import bid
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from tests.support.samples import rows, sample

SETTINGS = """
[dealer]
abi = "09999"
name = "Banca Esempio S.p.A."
contact = "DESK TITOLI"

[network]
environment = "test-a"
inbox = "spool/in"
outbox = "spool/out"
"""


def fields(text):
    found = {}
    for line in text.splitlines():
        idc, _, value = line.partition(":")
        found.setdefault(idc, []).append(value)
    return found


class Counterpart:
    def __init__(self, folder, clock, extra_settings=""):
        self.home, self.clock = Home(folder), clock
        self.inbox, self.outbox = folder / "spool/in", folder / "spool/out"
        self.inbox.mkdir(parents=True, exist_ok=True)
        self.outbox.mkdir(exist_ok=True)
        self.home.settings_file.write_text(SETTINGS + extra_settings, encoding="utf-8")
        self._numbers = itertools.count(1)

    def open(self):
        self.desk = open_desk(self.home, self.clock)
        return self.desk

    def reopen(self, changes):
        self.home.save_settings(with_changes(self.desk.settings, changes))
        self.desk.close()
        return self.open()

    def drop(self, data, name=None):
        path = self.inbox / (name or f"{next(self._numbers):05}.rni")
        path.write_bytes(data)
        return path

    def deliver(self, *messages):
        """Each message is a sample's name, or bytes."""
        for message in messages:
            self.drop(sample(message) if isinstance(message, str) else message)
        return receive.sync_all(self.desk)

    def sent(self):
        files = [*self.outbox.glob("*.rni"), *self.outbox.parent.glob("collected/*.rni")]
        return [path.read_bytes().decode() for path in sorted(files, key=lambda one: one.name)]

    def collect(self):
        """As the adapter does."""
        (collected := self.outbox.parent / "collected").mkdir(exist_ok=True)
        for path in self.outbox.glob("*.rni"):
            path.rename(collected / path.name)

    def acknowledgement(self, text=None):
        ours = fields(text or self.sent()[-1])
        kind, subject = {"6X1": ("6X2", "6C0"), "6G1": ("6G2", "6G0"), "6G8": ("6G9", None)}[
            ours["001"][0]
        ]
        changes = {"020": f"{next(self._numbers):011}", "022": ours["020"][0]}
        changes["601"] = f"{self.clock():%H%M%S}"
        changes |= (
            {"031": f"{self.clock():%d%m%y}"}
            if kind == "6X2"
            else {"D31": f"{self.clock():%d%m%Y}"}
        )
        changes |= {subject: ours[subject][0]} if subject else {"6H1": ours["6GC"][0][:11]}
        return sample(kind, changes)

    def returned(self, errors, text=None):
        origin, destination, _, *body = (text or self.sent()[-1]).splitlines()
        envelope = [f"FROM:{destination[3:]}", f"TO:{origin[5:]}", "CATEGORY:RE01"]
        lines = [*envelope, *body, "098:*** MESSAGGIO ERRATO ***", f"098:{errors}", ""]
        return "\r\n".join(lines).encode()

    def submit(self, auction_id, *texts):
        return bid.send(self.desk, bid.review(self.desk, auction_id, rows(*texts)))

    def place(self, auction_id, *texts):
        """Submit, and have it acknowledged."""
        cro = self.submit(auction_id, *texts)
        self.deliver(self.acknowledgement())
        return cro

    def dossier(self, auction_id):
        with self.desk.journal.read() as reader:
            return self.desk.book.dossier(reader, auction_id)

    def state(self, auction_id):
        return self.dossier(auction_id).state(self.clock(), patience=10)
