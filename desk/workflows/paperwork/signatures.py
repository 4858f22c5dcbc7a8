"""Who may sign which form on which day, and the ways of signing it."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from desk.disk import read_up_to
from desk.domain.core.errors import DeskError, Refused
from desk.domain.core.language import tr
from desk.domain.core.times import show_day
from desk.settings.model import Settings
from desk.settings.sections import Signer
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork.documents import Document, form_errors
from desk.workflows.paperwork.verification import (
    cautions,
    faults_of,
    other_names,
    unverifiable,
    warnings_of,
)
from forms.errors import SigningRefused

# pyHanko takes about a second to import, so each function loads what it needs of the forms.
if TYPE_CHECKING:
    from forms.credentials import CardKey, Credential, Holder
    from forms.render import Rendered

PAPER_ORIGINALS = ("securities-5", "securities-6", "securities-10")
ACCEPTANCES = ("optes-5", "securities-6")
_ROLES = {"securities-8": "securities", "securities-9": "securities", "optes-6": "optes"}
_PRACTICE_SIGNER = Signer(
    name="Firmatario di Prova",
    title="Operatore di prova",
    securities=True,
    optes=True,
    legal_representative=True,
)


@dataclass(frozen=True)
class SigningKey:
    label: str
    credential: "Credential"
    secret_name: str = ""  # what to ask for; empty where nothing is needed
    caution: str = ""  # what to know before typing the PIN
    pin_warning: str = ""  # the part of it that says that the card is locked, or nearly


def signers_for(
    settings: Settings, form_name: str, day: date, agent_abi: str | None = None
) -> list[Signer]:
    if form_name in ACCEPTANCES:
        names = [one.representative for one in settings.agents if one.abi == agent_abi]
        practice = [_PRACTICE_SIGNER] if settings.rehearsal else []
        return [Signer(name=name) for name in names if name] or practice
    role = _ROLES.get(form_name, "legal_representative")
    known = settings.signers or ((_PRACTICE_SIGNER,) if settings.rehearsal else ())
    return [signer for signer in known if getattr(signer, role) and signer.is_valid_on(day)]


def key_file(path: Path) -> SigningKey:
    from forms.credentials import KeyFile

    with form_errors():
        return SigningKey(path.name, KeyFile.read(path), tr("Passphrase"))


def signing_keys(desk: Desk, signer_name: str) -> tuple[list[SigningKey], list[str]]:
    """The keys within this signer's reach, and why any other is out of reach."""
    from forms import signing  # noqa: F401 - loaded now, while the user is still typing

    keys, problems = list(_practice_keys(desk, signer_name)), []
    for source in (_own_file, _cards):
        try:
            with form_errors():
                for key in source(desk, signer_name):
                    keys.append(key)
        except OSError as error:
            problems.append(f"{error.filename}: {error.strerror}.")
        except DeskError as error:
            problems.append(str(error))
    return keys, problems


def _practice_keys(desk: Desk, signer_name: str) -> Iterator[SigningKey]:
    from forms.credentials import KeyFile
    from forms.practice import practice_p12

    if desk.settings.rehearsal:
        practice = KeyFile(practice_p12(signer_name, desk.clock()))
        yield SigningKey(tr("Rehearsal's test certificate"), practice)


def _own_file(desk: Desk, signer_name: str) -> list[SigningKey]:
    signers = desk.settings.signers
    return [key_file(desk.home.path / s.p12) for s in signers if s.name == signer_name and s.p12]


def _cards(desk: Desk, signer_name: str) -> Iterator[SigningKey]:
    """What had to be skipped is raised last, unless this signer can sign without it."""
    from forms.credentials import read_cards

    library = desk.settings.recovery.pkcs11_library
    found, faults = read_cards(library) if library else ([], [])
    now = desk.clock()

    def rank(key: "CardKey") -> tuple[bool, ...]:
        # The signer's own come first, or the PIN would be tried on a colleague's card.
        holder = key.holder
        return not holder.is_called(signer_name), not holder.is_valid_at(now), holder.for_login

    yield from (_card_key(key, now) for key in sorted(found, key=rank))
    if faults and all(any(rank(key)) for key in found):
        sentences = (tr(fault.sentence, **fault.values) for fault in faults)
        raise Refused(" ".join(dict.fromkeys(sentences)))


def _card_key(key: "CardKey", now: datetime) -> SigningKey:
    from forms.credentials import USE_PIN_PAD

    holder = key.holder
    about = {"name": holder.name, "day": show_day(holder.valid_to)}
    label = tr("Card: {name}, until {day}", **about)
    if holder.for_login:
        label = tr("Card, for login only: {name}, until {day}", **about)
    warning = tr(key.pin_warning) if key.pin_warning else ""
    pad = tr(USE_PIN_PAD) if key.has_pin_pad else ""
    caution = " ".join(filter(None, [warning, pad, *cautions([holder], now)]))
    return SigningKey(label, key, "PIN", caution, warning)


def holder_of(key: SigningKey, passphrase: str) -> "Holder | None":
    """None where a key file does not open. A card's PIN is never tried."""
    with contextlib.suppress(SigningRefused):
        return key.credential.read_holder(passphrase if key.secret_name else "")
    return None


def sign(
    desk: Desk, form: "Rendered", file_name: str, signer_name: str, key: SigningKey, secret: str
) -> Document:
    return sign_all(desk, [(form, file_name)], signer_name, key, secret)[0]


def sign_all(
    desk: Desk,
    forms: Sequence[tuple["Rendered", str]],
    signer_name: str,
    key: SigningKey,
    secret: str,
) -> list[Document]:
    """Each form comes with its file's name. All are signed or none, with one try of the PIN."""
    from forms import signing

    if any(form.name in PAPER_ORIGINALS for form, _ in forms):
        raise Refused(tr("This annex goes on paper, signed by hand. Print it instead."))
    now = desk.clock()
    with form_errors():
        signed = signing.sign_all([form for form, _ in forms], key.credential, secret, now)
    return [
        Document(
            file_name,
            one.pdf,
            digitally_signed=True,
            warnings=(*other_names([one.holder], signer_name), *cautions([one.holder], now)),
        )
        for (_, file_name), one in zip(forms, signed, strict=True)
    ]


def attach(desk: Desk, unsigned: Document, signer_name: str, path: Path) -> Document:
    """A form that was signed in another tool is verified. A scan comes with a warning instead."""
    from forms import attachments, images

    data, stem = read_up_to(path, attachments.MAX_BYTES), unsigned.file_name.removesuffix(".pdf")
    with form_errors():
        found = attachments.inspect(data, unsigned.data)
        if not found.digital:
            return Document(stem + images.suffix_of(data), data, False, True, (unverifiable(),))
        if faults := faults_of(found):
            raise Refused(" ".join([*faults, tr("Save the form again, and sign that file.")]))
        for holder in found.holders:
            holder.require_valid(desk.clock())
    warnings = (*other_names(found.holders, signer_name), *warnings_of(found, desk.clock()))
    return Document(stem + (".pdf.p7m" if found.enveloped else ".pdf"), data, True, False, warnings)


def confirmed(scan: Document) -> Document:
    """Once a person has compared it with the figures."""
    return replace(scan, warnings=tuple(text for text in scan.warnings if text != unverifiable()))
