"""A desk that is set up for recovery, and its steps in short."""

from desk.domain.book.recovery_forms import Consent
from desk.workflows.paperwork import signatures
from desk.workflows.recovering import delivery, recovery
from forms.practice import practice_p12
from tests.support.samples import rows

SIGNER, PASSPHRASE, BANK_ADDRESS = "Nome Cognome", "p12-s3cret", "recovery@bank.example"
RECOVERY_SETTINGS = f"""
[recovery]
securities_phones = "06 0000 0001"
fax_gateway = "{{number}}@fax.banca.example"

[[signers]]
name = "{SIGNER}"
title = "Tesoriere"
securities = true
optes = true
p12 = "signer.p12"

[[signers]]
name = "Firmatario Cessato"
securities = true
valid_to = 2026-10-28

[[signers]]
name = "Legale Rappresentante"
title = "Amministratore delegato"
legal_representative = true
"""
DETAILS = {"phone": "02 0000 0000", "place": "Milano"}
HAND_BTP = {
    "operation": "placement",
    "method": "uniform",
    "quote_kind": "price",
    "isin": "IT0005729931",
    "cutoff": "2026-10-29T11:00:00+01:00",
    "settlement": "2026-11-02",
}


def give_key_file(desk, name=SIGNER):
    (desk.home.path / "signer.p12").write_bytes(practice_p12(name, desk.clock(), PASSPHRASE))


def prepare(desk, auction_id, *texts):
    review = recovery.review_form(desk, auction_id, rows(*texts))
    by_fax = desk.settings.recovery.by_fax(review.auction.agreement)
    consent = Consent(
        official="Funzionario",
        at=desk.clock(),
        destination="06 0000 0002" if by_fax else BANK_ADDRESS,
        bids_read_out=review.bids,
    )
    recovery.record_consent(desk, review.auction, consent)
    signer = signatures.signers_for(desk.settings, review.form_name, desk.clock().date())[0]
    return recovery.prepare_form(desk, review, signer.name, DETAILS)


def sign(desk, form, secret=PASSPHRASE):
    key = signatures.signing_keys(desk, form.signer)[0][0]
    return signatures.sign(desk, form.rendered, form.unsigned.file_name, form.signer, key, secret)


def send_form(desk, auction_id, fate, *texts):
    form = prepare(desk, auction_id, *texts)
    delivery.record_outcome(desk, auction_id, form.reference, fate, "said by telephone")
    return form
