"""From the grid's bids to a signed PDF, beside a bare reportlab page signed by pyHanko."""

import io
import sys
import time

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from PySide6.QtWidgets import QApplication
from reportlab.pdfgen.canvas import Canvas

from desk.domain.book.recovery_forms import Consent
from desk.ui.kit.theme import apply_theme
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.sign_step import SignStep
from desk.ui.shell.app import SWITCH_SECONDS
from desk.ui.shell.window import MainWindow
from desk.workflows.paperwork import signatures
from desk.workflows.recovering import recovery
from desk.workflows.rehearsing.demo_stage import SteppedClock
from desk.workflows.rounds import round_recovery
from tests.bench.keystrokes import wait
from tests.bench.measure import median, report, timed
from tests.peers.counterpart import Counterpart
from tests.support import four_lines
from tests.support.display import start_qt
from tests.support.recovery import (
    BANK_ADDRESS,
    DETAILS,
    PASSPHRASE,
    RECOVERY_SETTINGS,
    SIGNER,
    give_key_file,
    prepare,
)
from tests.support.samples import AUCTION_DAY, BTP, rows


def bare(key_file):
    page = io.BytesIO()
    canvas = Canvas(page)
    canvas.drawString(100, 700, "96,52 50.000.000")
    canvas.save()
    signers.sign_pdf(
        IncrementalPdfFileWriter(page),
        signers.PdfSignatureMetadata("Firma", subfilter=fields.SigSeedSubFilter.PADES),
        signers.SimpleSigner.load_pkcs12(key_file, passphrase=PASSPHRASE.encode()),
        new_field_spec=fields.SigFieldSpec("Firma", box=(100, 100, 300, 160)),
    )


def ours(desk, key_file):
    review = recovery.review_form(desk, BTP, rows("96,52 50m", "96,49 25m", "96,4 40m"))
    form = recovery.prepare_form(desk, review, SIGNER, DETAILS)
    signatures.sign(desk, form.rendered, "", SIGNER, signatures.key_file(key_file), PASSPHRASE)


def whole_round(desk, key_file):
    drafts = four_lines.drafts(*["96,52 50m;96,49 25m;96,4 40m"] * 4)
    reviews = round_recovery.review_recovery(desk, drafts).reviews(four_lines.IDS)
    consent = Consent(official="Funzionario", at=desk.clock(), destination=BANK_ADDRESS)
    for review in reviews:
        recovery.record_consent(desk, review.auction, consent)
    forms = recovery.prepare_forms(desk, reviews, SIGNER, DETAILS)
    round_recovery.sign_forms(desk, forms, signatures.key_file(key_file), PASSPHRASE)


def longest_stall(desk):
    """Of the window's own thread, from the Recovery button to the signed form."""
    app = QApplication.instance() or start_qt()
    sys.setswitchinterval(SWITCH_SECONDS)
    apply_theme(app)
    window = MainWindow(desk)
    window.show()
    ticket, stalls = window.auctions.ticket, []
    wait(app, lambda: ticket.bids.card)
    ticket.bids.replace(rows("96,52 50m"))

    def until(condition, action=app.processEvents):
        stalls.append(timed(action))
        while not condition():
            stalls.append(timed(lambda: (app.processEvents(), time.sleep(0.001))))

    until(app.activeModalWidget, ticket.bids.recovery.click)
    guide = app.activeModalWidget()
    until(lambda: isinstance(guide.step, FormStep), guide.next.click)
    guide.step.form.set_values(DETAILS)
    until(lambda: isinstance(guide.step, SignStep) and guide.step.keys.keys, guide.next.click)
    guide.step.keys.secret.setText(PASSPHRASE)
    until(lambda: hasattr(guide.step, "by_hand"), guide.next.click)
    window.shut_down()
    return max(stalls)


def run(folder):
    bank = Counterpart(folder, SteppedClock(AUCTION_DAY), RECOVERY_SETTINGS)
    desk, key_file = bank.open(), folder / "signer.p12"
    give_key_file(desk)
    bank.deliver("6X0-btp")
    prepare(desk, BTP, "96,52 50m")
    pairs = [
        (timed(lambda: ours(desk, key_file)), timed(lambda: bare(key_file))) for _ in range(21)
    ]
    figure, baseline = (median(samples) for samples in zip(*pairs, strict=True))
    report("grid to signed PDF, median", figure, "bare page, signed", baseline)
    report(
        "longest stall of the window in the guide",
        longest_stall(desk),
        "bare page, signed",
        baseline,
    )
    bank.deliver(*four_lines.ANNOUNCEMENTS[1:])
    figure = median([timed(lambda: whole_round(desk, key_file)) for _ in range(7)])
    report("four grids to signed PDFs, median", figure, "bare page, signed", baseline)
