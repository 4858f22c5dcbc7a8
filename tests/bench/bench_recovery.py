"""From the grid's bids to a signed PDF, beside a bare reportlab page signed by pyHanko."""

import io

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from reportlab.pdfgen.canvas import Canvas

from desk.workflows import recovery, signatures
from desk.workflows.demo import SteppedClock
from tests.bench.measure import median, report, timed
from tests.support.counterpart import Counterpart
from tests.support.recovery import (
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
    desk.close()
