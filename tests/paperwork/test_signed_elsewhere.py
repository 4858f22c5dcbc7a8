import io

import pytest
from PIL import Image

from desk.domain.core.errors import Refused, Unreadable
from desk.ui.kit import paper
from desk.ui.recovering.scan_dialog import ScanDialog
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.paperwork import documents, signatures
from desk.workflows.recovering import delivery
from forms.images import pages
from tests.peers.other_tools import identity, p7m, pades, painted
from tests.recovering.test_window import to_signing
from tests.support.recovery import SIGNER, prepare
from tests.support.samples import BTP, TENDER
from tests.support.signing import key_usage

OVER_THE_BIDS = (420, 515, 540, 531)


@pytest.fixture
def form(equipped):
    equipped.deliver("6X0-btp")
    return prepare(equipped.desk, BTP, "96,52 20m")


@pytest.fixture
def attach(equipped, form, tmp_path):
    def attached(data):
        (tmp_path / "signed").write_bytes(data)
        return signatures.attach(equipped.desk, form.unsigned, form.signer, tmp_path / "signed")

    return attached


def test_only_the_approved_form_with_an_intact_signature_is_attached(form, attach, tmp_path):
    pdf, signer = form.unsigned.data, identity(tmp_path, SIGNER)
    for data, suffix in ((pades(pdf, signer), ".pdf"), (p7m(pdf, signer), ".pdf.p7m")):
        good = attach(data)
        assert (good.digitally_signed, good.warnings) == (True, ())
        assert good.file_name.endswith(suffix)
    with pytest.raises(Refused, match="changed after signing"):
        attach(painted(pades(pdf, signer), OVER_THE_BIDS))
    with pytest.raises(Refused, match="not the form that was approved"):
        attach(p7m(painted(pdf, OVER_THE_BIDS), signer))
    stripped = attach(painted(pdf, OVER_THE_BIDS))
    assert not stripped.digitally_signed and "cannot be verified" in stripped.warnings[0]


def test_the_signers_own_certificate_is_judged_and_no_other(form, attach, tmp_path):
    pdf, named = form.unsigned.data, identity(tmp_path, SIGNER)
    other, lapsed = identity(tmp_path, "Altro"), identity(tmp_path, "Scaduto", until=2021)
    assert "name of Altro," in attach(p7m(pdf, other, "-certfile", named)).warnings[0]
    assert attach(p7m(pdf, named, "-certfile", lapsed)).warnings == ()
    assert "SHA-1" in attach(p7m(pdf, named, "-md", "sha1")).warnings[0]
    with pytest.raises(Refused, match="Scaduto expired"):
        attach(p7m(pdf, lapsed))
    login = identity(tmp_path, SIGNER, key_usage(non_repudiation=False))
    assert "non-repudiation" in attach(p7m(pdf, login)).warnings[0]


def test_verify_answers_for_scripts_and_for_people(form, astadesk, tmp_path):
    pdf, signer = form.unsigned.data, identity(tmp_path, SIGNER)
    file, approved = tmp_path / "file", tmp_path / "form.pdf"
    approved.write_bytes(pdf)

    def verify(data, *options):
        file.write_bytes(data)
        result = astadesk("verify", file, *options, "--json")
        return result.status, *(result.json[key] for key in ("intact", "same_form", "signers"))

    against = ("--form", approved)
    assert verify(painted(pades(pdf, signer), OVER_THE_BIDS)) == (1, False, None, [])
    assert verify(p7m(painted(pdf, OVER_THE_BIDS), signer), *against) == (1, True, False, [SIGNER])
    assert verify(pdf, *against) == (1, False, True, [])
    assert verify(p7m(pdf, signer)) == (0, True, None, [SIGNER])
    assert verify(pades(pdf, signer), *against) == (0, True, True, [SIGNER])
    said = astadesk("verify", file, *against).out
    assert f"{SIGNER} is intact" in said and "issuer is trusted, or has revoked it" in said
    assert "the form names" not in said
    file.write_bytes(p7m(pdf, identity(tmp_path, "Altro")))
    for options in (against, ()):
        assert f"Altro, but the form names {SIGNER}." in astadesk("verify", file, *options).out
    assert astadesk("verify", signer).status == 2
    assert astadesk("verify", file, "--form", signer).status == 2


def test_a_scan_goes_on_only_once_confirmed_beside_the_figures(
    equipped, sit_at, tmp_path, monkeypatch
):
    equipped.deliver("6X0-btp")
    trader = sit_at(equipped.desk)
    trader.choose(BTP)
    trader.enter("96,52 20m", "96,49 25m")
    guide = to_signing(trader, trader.ticket.bids.recovery)
    pages(guide.step.prepared.unsigned.data, 100)[0].save(tmp_path / "scan.png")
    monkeypatch.setattr(paper, "file_to_open", lambda *_: tmp_path / "scan.png")

    trader.click(guide.step.attach)
    trader.click(trader.dialog(ScanDialog).cancel)
    assert isinstance(guide.step, SignStep) and not documents.archived(equipped.desk)

    trader.click(guide.step.attach)
    check = trader.dialog(ScanDialog)
    assert check.figures.text() == "20,000,000 at 96.52\n25,000,000 at 96.49"
    assert not check.use.isEnabled()
    trader.click(check.same)
    assert check.preview.pages
    trader.click(check.use)
    trader.until(lambda: isinstance(guide.step, SendStep))
    assert guide.step.is_ready() and len(documents.archived(equipped.desk)) == 1


def test_a_scan_for_a_fax_is_confirmed_as_it_will_be_faxed(equipped, sit_at, mailbox, tmp_path):
    equipped.deliver("6G0-collection")
    desk, file = equipped.desk, tmp_path / "scan.png"
    trader, form = sit_at(desk), prepare(desk, TENDER, "2,02 70m")

    def checking(picture):
        picture.save(file)
        scan = signatures.attach(desk, form.unsigned, form.signer, file)
        (dialog := ScanDialog(trader.window, trader.window.backend, form, scan)).open()
        trader.until(lambda: not dialog.busy)
        return scan, dialog

    delivery.store_password(desk, mailbox.PASSWORD)
    scan, check = checking(Image.new("L", (210, 297)))
    assert not check.same.isEnabled()
    with pytest.raises(Unreadable, match="largely black"):
        delivery.send(desk, form, scan)
    assert not mailbox.mails and not equipped.dossier(TENDER).position.locked
    check.reject()

    scan, check = checking(pages(form.unsigned.data, 100)[0].point(lambda level: level // 2))
    delivery.send(desk, form, scan)
    assert check.preview.pages == paper.images(mailbox.attachment())
    check.reject()


@pytest.mark.parametrize(
    ("kind", "suffix"), [("PDF", ".pdf"), ("JPEG", ".jpg"), ("PNG", ".png"), ("TIFF", ".tiff")]
)
def test_a_scan_is_named_by_its_content(equipped, form, tmp_path, kind, suffix):
    pages(form.unsigned.data, 50)[0].save(picture := io.BytesIO(), kind)
    for name in ("Scan 25.12.2026", "scan.pdf"):
        (tmp_path / name).write_bytes(picture.getvalue())
        scan = signatures.attach(equipped.desk, form.unsigned, form.signer, tmp_path / name)
        assert scan.file_name == form.unsigned.file_name.removesuffix(".pdf") + suffix
