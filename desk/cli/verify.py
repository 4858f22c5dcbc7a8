"""The `verify` command. It needs no settings, journal or network."""

from argparse import Namespace
from collections.abc import Iterator
from datetime import UTC, datetime

from desk.cli.common import report
from desk.domain.core.language import tr
from desk.workflows.paperwork import verification
from desk.workflows.paperwork.verification import Verdict


def verify(options: Namespace) -> int:
    verdict = verification.verify(options.file, options.form, datetime.now(UTC))
    data = {
        "intact": verdict.intact,
        "same_form": verdict.same_form,
        "signers": verdict.signers,
        "warnings": verdict.faults + verdict.warnings,
        "not_checked": ["issuer", "revocation"],
    }
    report(options, data, "\n".join(_lines(verdict)))
    return 1 if verdict.faults else 0


def _lines(verdict: Verdict) -> Iterator[str]:
    yield from verdict.faults
    for name in verdict.signers:
        yield tr("The signature of {name} is intact.", name=" ".join(name.split()))
    if verdict.same_form:
        yield tr("The pages are those of the form that was approved.")
    elif verdict.same_form is None:
        yield tr("The pages were not compared with a form. Add --form PDF.")
    for warning in verdict.warnings:
        yield tr("Warning: {text}", text=warning)
    yield verification.not_checked()
