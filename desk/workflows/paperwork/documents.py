"""Rendering forms in the desk's own wording, and the archive of everything issued."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from desk.disk import write_whole
from desk.domain.admin.people import Role
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.journal.records import Action, Event
from desk.workflows.admin import configure
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from forms.adopting.paragraph_titles import TITLES
from forms.errors import FormError, SigningRefused
from forms.models import RECOVERY_FORMS
from forms.wording import wording_for

if TYPE_CHECKING:
    from PIL.Image import Image

    from forms.render import Rendered

ARCHIVE = "documents"
MOST_LISTED = 300
_STAMPS = {Environment.REHEARSAL: "PROVA - NON VALIDO", Environment.LIVE: ""}


@dataclass(frozen=True)
class Document:
    file_name: str
    data: bytes
    digitally_signed: bool = False
    scanned: bool = False  # a copy of a hand signature, which is all that a fax can carry
    warnings: tuple[str, ...] = ()
    unstamped: bool = False  # issued for real use, outside the live environment
    made: tuple[str, str] | None = None  # the auction and reference of a form made from a file


@contextmanager
def form_errors() -> Iterator[None]:
    """Turns the errors of `forms` into the desk's, in the user's language."""
    try:
        yield
    except FormError as error:
        kind = Refused if isinstance(error, SigningRefused) else Unreadable
        values = dict(error.values)
        if title := TITLES.get(str(values.get("where")).partition(".")[2]):
            values["where"] = f"{tr(title)} ({values['where']})"
        raise kind(tr(error.sentence, **values)) from None


def stamp(desk: Desk) -> str:
    return _STAMPS.get(desk.settings.network.environment, "COLLAUDO")


def postal_address(street: str, city: str) -> str:
    """The address with its city once, whether or not the street's line ends with it."""
    ends_with_city = rf"[,\d–-]\s*{re.escape(city)}\W*([A-Z]{{2}}\W*)?(Italia|Italy)?$"
    if not street or not city or re.search(ends_with_city, street, re.IGNORECASE):
        return street
    return f"{street}, {city}"


def render(
    desk: Desk,
    name: str,
    values: Mapping[str, Any],
    *,
    unstamped: bool = False,
    wording: Mapping[str, str] | None = None,
) -> "Rendered":
    """Draws a form, blank where `values` lacks a field. `wording` tries unadopted paragraphs."""
    from forms.render import Options, render_values  # reportlab is slow to import

    if unstamped and stamp(desk):
        if name in RECOVERY_FORMS:
            raise Refused(tr("Outside the live environment, a recovery form is always stamped."))
        require(desk, Role.BACK_OFFICE)
    letterhead = desk.settings.dealer.letterhead
    options = Options(
        own_wording(desk, name) if wording is None else wording,
        desk.home.path / letterhead if letterhead else None,
        "" if unstamped else stamp(desk),
    )
    with form_errors():
        return render_values(name, values, options)


def pictures(data: bytes, dpi: int) -> list["Image"]:
    from forms import attachments, images

    with form_errors():
        return images.pages(data if images.is_pdf(data[:8]) else attachments.content_of(data), dpi)


def own_wording(desk: Desk, name: str) -> dict[str, str]:
    """The paragraphs of this form that the desk has replaced."""
    found = configure.wording_in_force(desk).get(name, {})
    return dict(found) if isinstance(found, Mapping) else {}


def whose_wording(desk: Desk, name: str) -> str:
    replaced = own_wording(desk, name)
    if not replaced:
        return tr("Wording: Asta Desk's. Compare it with the Agreement that you signed.")
    if replaced.keys() == wording_for(name).paragraphs.keys():
        return tr("Wording: this desk's own throughout.")
    titles = "; ".join(tr(TITLES[key]) if key in TITLES else key for key in replaced)
    return tr("Wording: this desk's own in {paragraphs}.", paragraphs=f"“{titles}”")


def replace_wording(
    desk: Desk, name: str, paragraphs: Mapping[str, str], seen: Mapping[str, str] | None = None
) -> None:
    """Replaces a form's paragraphs. One that is left out, or empty, goes back to ours.

    `seen` is the wording that the editor began with, so that a colleague's change is not lost.
    """
    from forms.render import Options, render_values

    ours = wording_for(name).paragraphs
    theirs = {key: text for key, text in paragraphs.items() if text and text != ours.get(key)}
    with form_errors():
        render_values(name, {}, Options(theirs))
    configure.change_wording(desk, name, theirs, seen=seen)


def archive(desk: Desk, document: Document, subject: str = ARCHIVE) -> None:
    digest = hashlib.sha256(document.data).hexdigest()
    detail: dict[str, Any] = {"file": document.file_name, "sha256": digest}
    if document.unstamped:
        detail["unstamped"] = True
    if document.made:
        detail["form"] = document.made[1]
    desk.record(Action.DOCUMENT_ISSUED, subject, detail, document.data)


def archived(desk: Desk) -> list[Event]:
    with desk.view(current=True) as view:
        return view.recorded.latest(MOST_LISTED, actions=[Action.DOCUMENT_ISSUED])


def reprint(desk: Desk, event: Event) -> Document:
    with desk.view(current=True) as view:
        data = view.document(event.seq) or b""
    if hashlib.sha256(data).hexdigest() != event.detail["sha256"]:
        raise Refused(tr("Event {seq}, or what came with it, was altered.", seq=event.seq))
    return Document(event.detail["file"], data)


def save(document: Document, path: Path) -> None:
    write_whole(path, document.data)
