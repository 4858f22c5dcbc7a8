"""Two seats on one journal, whose windows do their background work only when they are told to.

The widgets, the journal, the spool folders and the gate are real. Threads and timers are replaced
by turns, so that a seed always gives the same morning and nothing sleeps.
"""

import gc
import logging
import os
import shutil
import sys
import tempfile
import threading
import warnings
from collections import deque
from contextlib import ExitStack
from functools import cache
from multiprocessing.util import Finalize
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12
from PySide6.QtCore import QEvent, QEventLoop, QTimer, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from desk.domain.admin.people import Role
from desk.domain.orders.order import Order
from desk.journal.store import Journal
from desk.settings import languages
from desk.settings.home import Home
from desk.settings.model import parse_settings
from desk.ui.kit.theme import apply_theme
from desk.ui.rounds.linked_workbook import Watch
from desk.ui.shell.window import MainWindow
from desk.workflows.admin import people
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from desk.workflows.orders import order_book
from forms.practice import practice_p12
from tests.faults.databases import Unflushed
from tests.support.samples import AUCTION_DAY

USERS = ("anna", "bruno")
APPROVER = "carla"  # who has no seat
PASSPHRASE, SIGNER = "passphrase", "Nome Cognome"
_MOST_ROUNDS = 50  # of jobs that start other jobs


class Lane:
    """In place of a thread. Every lane of a seat shares one queue, so jobs run as they came."""

    def __init__(self, jobs):
        self._jobs, self.submit = jobs, jobs.append

    def shutdown(self):
        while self._jobs:
            self._jobs.popleft()()


class Seat:
    def __init__(self, office, user):
        self.office, self.user = office, user
        self.jobs, self.watches, self.window = deque(), [], None

    def start(self):
        self.office.working = self
        self.window = MainWindow(self.office.desk_for(self.user))
        self.window.setUpdatesEnabled(False)  # painting would be most of a morning's time
        self.window.backend._lanes = dict.fromkeys(self.window.backend._lanes, Lane(self.jobs))
        self.window.show()
        self.look()

    def stop(self):
        """As when the trader quits."""
        self.office.working = self
        self.window.shut_down()
        self.window.hide()
        self.window.deleteLater()
        self.window = None
        self.watches.clear()
        deliver_events()

    def work(self):
        """Runs the jobs that the window has handed over, and hands back their results."""
        self.office.working = self
        for _ in range(_MOST_ROUNDS):
            deliver_events()
            if not self.jobs:
                return
            while self.jobs:
                self.jobs.popleft()()
        raise AssertionError("The window never stops handing over jobs.")

    def pause(self):
        """The trader stops for a moment, so drafts are saved and totals are shown."""
        self.work()
        for timer in self.window.findChildren(QTimer):
            if timer.isActive() and timer.isSingleShot():
                timer.stop()
                timer.timeout.emit()
        self.work()

    def take_in(self):
        if any(self.office.inbox.glob("*.rni")):
            self.window.backend.monitor.watch_link()

    def look(self):
        """One turn of the monitor, of the workbook's watch and of the window's clock."""
        self.office.working = self
        for workbook, watch, stopped in self.watches:
            for _ in range(0 if stopped.is_set() else 2):  # it reads a file that has stayed still
                if (news := watch.look(0)) is not None:
                    workbook._heard.emit(stopped, news, watch.origin)
                    self.work()
        self.window.backend.monitor.watch_journal()
        self.window.backend._tick()
        self.pause()


class Office:
    """It serves one morning after another, in a process of its own."""

    def __init__(self):
        os.environ.update(
            QT_QPA_PLATFORM="offscreen",
            PYTHON_KEYRING_BACKEND="keyring.backends.fail.Keyring",
            ASTADESK_MACHINE_SETTINGS=str(Path(__file__).with_name("absent.toml")),
        )
        warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko's import, not our use
        qInstallMessageHandler(lambda *_: None)  # the offscreen platform talks of every window
        self._app = QApplication(["astadesk"])
        apply_theme(self._app)
        gc.set_threshold(50_000)  # collecting less often makes a morning cheaper
        self._stack = ExitStack()
        in_memory = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None
        top = self._stack.enter_context(tempfile.TemporaryDirectory(dir=in_memory))
        self.folder = Path(top) / "morning"
        self.inbox, self.outbox = self.folder / "in", self.folder / "out"
        self.workbook = self.folder / "bids.xlsx"
        self.seats, self.working, self.mails, self.errors = [], None, [], []
        for name, stand_in in self._stand_ins().items():
            self._stack.enter_context(mock.patch(name, stand_in))
        handler = logging.Handler(logging.ERROR)
        handler.emit = lambda one: self.errors.append(one.exc_info[1] if one.exc_info else one.msg)
        logging.getLogger().addHandler(handler)
        sys.excepthook = lambda _kind, error, _trace: self.errors.append(error)

    def _stand_ins(self):
        def journal_for(settings, folder):
            database = Unflushed(self.folder / "journal.sqlite")
            return Journal(database, self.folder / "backups", settings.network.environment)

        def thread(target, args, **_):
            assert isinstance(args[0], Watch)
            watches = self.working.watches
            return SimpleNamespace(start=lambda: watches.append((target.__self__, *args)))

        return {
            "desk.workflows.core.desk.journal_for": journal_for,
            "desk.workflows.core.other_journals._place": lambda _: "one journal",
            "desk.ui.kit.backend.Backend.start": lambda _: None,
            # A window that is still launching reads no past auctions, of which there are none.
            "desk.ui.kit.backend.Backend._time_the_launch": lambda _: None,
            "desk.ui.rounds.linked_workbook.threading": SimpleNamespace(
                Thread=thread, Event=threading.Event
            ),
            "desk.gateway.notice_board.FolderBoard._briefly": lambda _, action: action(),
            "desk.gateway.spool.QUIET_SECONDS": 0,
            "desk.journal.timeouts.BRIEF_SECONDS": 600,  # a busy machine must change nothing
            "desk.ui.shell.first_page._WAIT_SECONDS": 600,
            "desk.workflows.watching.monitor.Monitor._check_slowly": lambda _: None,
            "desk.gateway.mail.send_mail": lambda _, mail: self.mails.append(mail.as_bytes()),
            "desk.ui.kit.paper.file_to_open": lambda *_: self.workbook,
            "desk.ui.watching.attention.Attention.call": lambda *_: None,
            # These are slow, and no power is cut here.
            "desk.workflows.admin.people._hash": str,
            "desk.workflows.admin.people._matches": str.__eq__,
            "desk.workflows.core.waiting.Waiting.reserve_room": lambda _: None,
            "desk.journal.seat_copy.SqliteFile": lambda path, **_: Unflushed(
                path, may_be_replaced=False
            ),
            "os.fsync": lambda _: None,
        }

    def open(self, plan, clock, announce):
        """With a new journal, in which only the users and the announcements are."""
        shutil.rmtree(self.folder, ignore_errors=True)
        for folder in (self.inbox, self.outbox):
            folder.mkdir(parents=True)
        (self.folder / "signer.p12").write_bytes(_key_file())
        self.mails.clear()
        self.errors.clear()
        self._plan, self._clock = plan, clock
        languages.use(plan.language)
        self._sales = self.desk_for("sales")
        people.save_person(self._sales, "sales", {Role.ADMINISTRATOR, Role.SALES}, PASSPHRASE)
        for user in USERS:
            people.save_person(self._sales, user, {Role.TRADER, Role.APPROVER}, PASSPHRASE)
        people.save_person(self._sales, APPROVER, {Role.APPROVER}, PASSPHRASE)
        announce()
        receive.sync(self._sales)
        self.seats = [Seat(self, user) for user in USERS]
        for seat in self.seats:
            seat.start()

    def shut(self):
        for seat in self.seats:
            if seat.window:
                seat.stop()
        self._sales.close()

    def close(self):
        self._stack.close()

    def desk_for(self, user):
        plan = self._plan
        limits = {
            "approval_above": plan.threshold,
            "auction_ceiling": plan.line_ceiling,
            "day_ceiling": plan.day_ceiling,
        }
        signer = {"name": SIGNER, "securities": True, "p12": str(self.folder / "signer.p12")}
        folders = {"inbox": str(self.inbox), "outbox": str(self.outbox)}
        settings = {
            "dealer": {"abi": "09999", "name": "Banca Esempio S.p.A."},
            "network": {"environment": "test-a", **folders},
            "limits": {name: level for name, level in limits.items() if level},
            "desk": {"amounts_in_millions": user in plan.in_millions, "sound": False},
            "signers": [signer],
            "recovery": {"securities_phones": "06 0000 0001"},
            "mail": {"host": "mail.invalid", "sender": "desk@banca.example"},
        }
        desk = open_desk(Home(self.folder / user), self._clock, parse_settings(settings))
        desk.user, desk.seat, desk.signed_in = user, f"pc-{user}", True
        return desk

    def just_saved(self, user, lines):
        """Those whose drafts the journal has from this user, at this very moment."""
        with self._sales.journal.read() as reader:
            drafts = reader.drafts([line.id for line in lines])
        now = (user, self._clock())
        return [x for x in lines if x.id in drafts and drafts[x.id].editor[::2] == now]

    def enter_order(self, line, reference, limit, euros):
        order = Order(reference=reference, client="Cliente", amount=euros * 100, limit=limit)
        order_book.enter(self._sales, line, order_book.preview(self._sales, line, [order]))

    def cancel_order(self, line, reference):
        order_book.cancel(self._sales, line, reference)


def deliver_events():
    """Everything but the timers, which would make a morning depend on the machine's speed."""
    for _ in range(2):
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.X11ExcludeTimers)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@cache
def _key_file():
    key, certificate, _ = pkcs12.load_key_and_certificates(practice_p12(SIGNER, AUCTION_DAY), None)
    quick = serialization.PrivateFormat.PKCS12.encryption_builder().kdf_rounds(1)
    protection = quick.build(PASSPHRASE.encode())
    return pkcs12.serialize_key_and_certificates(b"signer", key, certificate, None, protection)


@cache
def the_office():
    """It lasts as long as its process."""
    office = Office()
    Finalize(None, office.close, exitpriority=0)  # a pool's worker runs no atexit handler
    return office
