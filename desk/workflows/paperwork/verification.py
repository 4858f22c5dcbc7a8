"""What a signed file proves, in words: for the `verify` command and for a form that is attached."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from desk.disk import read_up_to
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.workflows.paperwork.documents import form_errors
from forms.errors import FormError, SigningRefused

if TYPE_CHECKING:
    from forms.attachments import Attachment
    from forms.credentials import Holder


@dataclass(frozen=True)
class Verdict:
    intact: bool
    same_form: bool | None  # None where there was no form to compare
    signers: tuple[str, ...]
    faults: tuple[str, ...]  # why the file must not be sent
    warnings: tuple[str, ...]


def verify(path: Path, form: Path | None, now: datetime) -> Verdict:
    from forms import attachments, images
    from forms.named_signer import named_signer

    with form_errors():
        approved = attachments.content_of(read_up_to(form, attachments.MAX_BYTES)) if form else None
        if approved is not None and not images.is_pdf(approved):
            raise Unreadable(tr("{path} is not a PDF.", path=form))
        data = read_up_to(path, attachments.MAX_BYTES)
        found = attachments.examine(data, approved)
        warnings = list(warnings_of(found, now))
        if found.holders:
            if signer := named_signer(approved or attachments.content_of(data)):
                warnings += other_names(found.holders, signer)
            elif form:
                warnings.append(tr("No signer's name was found on the form: compare it yourself."))
    return Verdict(
        found.intact,
        found.holds_our_form if form else None,
        tuple(holder.name for holder in found.holders),
        tuple(faults_of(found)) if found.digital else (unverifiable(),),
        tuple(warnings),
    )


def faults_of(found: "Attachment") -> list[str]:
    return [_in_words(fault) for fault in (found.broken, found.difference) if fault]


def warnings_of(found: "Attachment", now: datetime) -> Iterator[str]:
    yield from cautions(found.holders, now)
    if found.weak_digest:
        yield tr("The signature uses SHA-1 or MD5, which can be forged. Sign with SHA-256.")


def cautions(holders: Sequence["Holder"], now: datetime) -> Iterator[str]:
    for holder in holders:
        try:
            holder.require_valid(now)
        except SigningRefused as error:
            yield _in_words(error)
        if holder.for_login:
            yield tr(
                "The certificate of {name} is for logging in: it lacks non-repudiation, so the "
                "Bank may refuse its signature.",
                name=holder.name,
            )


def other_names(holders: Sequence["Holder"], signer_name: str) -> Iterator[str]:
    if not any(holder.is_called(signer_name) for holder in holders):
        yield tr(
            "The certificate is in the name of {holder}, but the form names {signer}.",
            holder=", ".join(holder.name for holder in holders) or "?",
            signer=signer_name,
        )


def unverifiable() -> str:
    return tr("This file has no digital signature, so it cannot be verified. Check every figure.")


def not_checked() -> str:
    return tr("Not checked: whether the certificate's issuer is trusted, or has revoked it.")


def _in_words(error: FormError) -> str:
    return tr(error.sentence, **error.values)
