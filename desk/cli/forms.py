"""The `form` command."""

import json
import os
from argparse import Namespace
from decimal import Decimal
from getpass import getpass
from pathlib import Path
from typing import Any

from desk.cli.common import at_a_terminal, desk_for, report, tell
from desk.disk import discard, read_up_to, stage
from desk.domain.core.decoding import decode_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents, letters, signatures
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import form_gate
from forms.examples import example

PASSPHRASE = "ASTADESK_P12_PASSPHRASE"
_MAX_BYTES = 2**20


def form(options: Namespace) -> None:
    if options.example:
        print(example(options.name).model_dump_json(indent=2))
        return
    if options.output is None:
        raise Unreadable(tr("Say where the PDF goes, with -o."))
    with desk_for(options) as desk:
        discard(stage(options.output, b""))  # a bad folder shows before any form is replaced
        document = _blank(desk, options) if options.blank else _filled(desk, options)
        try:
            documents.save(document, options.output)
        except OSError:
            if document.made:  # nobody has it, so it must not count
                form_gate.discard(desk, *document.made)
            raise
        if document.unstamped or not options.blank:
            documents.archive(desk, document)
        stamp = "" if document.unstamped else documents.stamp(desk)
    for warning in document.warnings:
        tell(tr("Warning: {text}", text=warning))
    data = {"file": str(options.output), "signed": document.digitally_signed, "stamp": stamp}
    said = tr("Saved {path}", path=options.output) + (f" ({stamp})" if stamp else "")
    report(options, data | {"warnings": document.warnings}, said)


def _blank(desk: Desk, options: Namespace) -> Document:
    unstamped = options.unstamped and bool(documents.stamp(desk))
    rendered = documents.render(desk, options.name, {}, unstamped=unstamped)
    return Document(f"{options.name}.pdf", rendered.pdf, unstamped=unstamped)


def _filled(desk: Desk, options: Namespace) -> Document:
    name, values, unstamped = options.name, _read_data(options.data), options.unstamped
    if not options.p12:
        return letters.fill(desk, name, values, unstamped=unstamped)[1]
    key = signatures.key_file(options.p12)
    return letters.fill_and_sign(desk, name, values, key, _passphrase(), unstamped=unstamped)


def _passphrase() -> str:
    if PASSPHRASE in os.environ or not at_a_terminal():
        return os.environ.get(PASSPHRASE, "")
    return getpass(tr("Passphrase") + ": ")


def _read_data(path: Path) -> dict[str, Any]:
    data = read_up_to(path, _MAX_BYTES)
    if len(data) > _MAX_BYTES:
        raise Unreadable(tr("{path} is larger than 1 MB.", path=path))
    try:
        values = json.loads(decode_text(data), parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise Unreadable(tr("{path} is not JSON: {cause}.", path=path, cause=error)) from None
    if not isinstance(values, dict):
        raise Unreadable(tr("{path} must hold one object, as --example prints.", path=path))
    return values
