"""Changing the settings and the wording, with a record of what changed."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from desk.domain.admin.people import Role
from desk.domain.core.auction_text import changed_values
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.errors import JournalUnavailable
from desk.journal.records import Action
from desk.journal.server import login
from desk.settings.model import Settings, parse_settings
from desk.workflows.admin import carry_over, desk_edits, safekeeping
from desk.workflows.admin.fixed_settings import require_unfixed
from desk.workflows.admin.mail_account import MAIL_PASSWORD, MailAccount
from desk.workflows.core import shared_settings
from desk.workflows.core.desk import JOURNAL_PASSWORD, Desk, journal_for, security_module, vault_for
from desk.workflows.core.permissions import policy_of, require
from desk.workflows.core.shared_settings import KEYS, LIMITS, WORDING, values_of

_WORDSMITHS = (Role.BACK_OFFICE, Role.ADMINISTRATOR)


def by_key(settings: Settings) -> dict[str, Any]:
    """Each value under its dotted key, such as `dealer.abi`."""
    return dict(flatten(settings.model_dump(mode="json", exclude_none=True)))


def flatten(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def nest(values: Mapping[str, Any]) -> dict[str, Any]:
    """The reverse of `flatten`. None leaves a key out."""
    nested: dict[str, Any] = {}
    for key, value in values.items():
        if value is not None:
            *sections, name = key.split(".")
            table = nested
            for section in sections:
                table = table.setdefault(section, {})
            table[name] = value
    return nested


def with_changes(settings: Settings, changes: Mapping[str, Any]) -> Settings:
    return parse_settings(nest({**by_key(settings), **changes}))


def is_desk_wide(settings: Settings, key: str) -> bool:
    """Whether a change to this dotted key reaches every seat."""
    return settings.shares_journal and (key in KEYS or key.partition(".")[0] in KEYS)


def notes(desk: Desk) -> list[str]:
    """What someone about to edit the settings at this seat should know."""
    own = desk.own_settings
    with desk.view() as view:
        if view.away:
            return [_away_text()] if own.shares_journal else []
        held, barrier = shared_settings.held(own, view), shared_settings.barrier(own, view)
        here = values_of(shared_settings.in_force(own, view))
    found = [barrier] if barrier else []
    if LIMITS in held and (tighter := changed_values(held[LIMITS], here[LIMITS])):
        said = "; ".join(tighter)
        found.append(
            tr("This seat's own settings file tightens the desk's limits: {limits}.", limits=said)
        )
    if own.shares_journal and (names := [key for key in KEYS if here[key] and key not in held]):
        found.append(
            tr("Saving makes these the whole desk's, as shown: {names}.", names=", ".join(names))
        )
    return found


def change_settings(
    desk: Desk,
    new: Settings,
    secrets: Mapping[str, str] | None = None,
    *,
    seen: Settings | None = None,
    carry: bool = True,
) -> None:
    """Makes all of the changes or none. `seen` is what was in force when the editing began.

    The whole desk's values take effect at once, and the seat's when it is next opened. An empty
    secret stays as it was. With `carry`, the users and limits go to a new environment that has no
    users.
    """
    seen = seen or desk.settings
    policy = require(desk, Role.ADMINISTRATOR)
    has_users = bool(policy.people)
    require_unfixed(desk.home, seen, new)
    own = desk.own_settings
    if not new.rehearsal:
        security_module(new)
    stays = _place(new) == _place(own)
    for_all = stays and own.shares_journal
    carries = carry and carry_over.is_offered(policy, own, new.network.environment)
    typed = {name: secret for name, secret in (secrets or {}).items() if secret}
    with ExitStack() as steps:  # a step that fails takes back those before it
        for name, secret in ((_same_password(desk, new) if carries else {}) | typed).items():
            steps.enter_context(_keeping(desk, new, name, secret))
        _make_spool_folders(desk, new)
        saved = desk_edits.seats_file(own, seen, new) if for_all else new
        steps.enter_context(desk.home.trying_settings(saved))
        recorder = desk
        if for_all or (stays and has_users):
            _change_for_all(desk, seen, new)
        elif carries:
            carry_over.take_along(desk, new)
        elif not stays and new.shares_journal:
            recorder = _enter_shared_journal(desk, seen, new, steps)
        before, after = (_recorded_here(one, for_all) for one in (seen, new))
        if for_all and own.dealer.abi != new.dealer.abi == seen.dealer.abi:
            before["dealer.abi"], after["dealer.abi"] = own.dealer.abi, new.dealer.abi
        if changes := "; ".join(changed_values(before, after)):
            recorder.record(Action.SETTINGS_CHANGED, "settings", {"changes": changes})
    if for_all or (stays and has_users):
        desk.own_settings = own.model_copy(update={LIMITS: saved.limits, "signers": saved.signers})
        desk.catch_up()


def wording_in_force(desk: Desk) -> Mapping[str, Mapping[str, str]]:
    """Each form's replaced paragraphs."""
    shared = None
    if desk.settings.shares_journal:
        with desk.view() as view:
            shared = shared_settings.wording(view)
    return desk.home.load_wording() if shared is None else shared


def change_wording(
    desk: Desk, name: str, paragraphs: Mapping[str, str], seen: Mapping[str, str] | None = None
) -> None:
    """Sets all of a form's replaced paragraphs. `seen` are those when the editing began."""
    require(desk, *_WORDSMITHS)

    def edited(wording: Mapping[str, Mapping[str, str]]) -> dict[str, Mapping[str, str]]:
        now = dict(wording.get(name, {}))
        form = desk_edits.merged(now, now, now if seen is None else dict(seen), dict(paragraphs))
        return {key: value for key, value in {**wording, name: form}.items() if value}

    if not desk.settings.shares_journal:
        desk.home.save_wording(wording := edited(desk.home.load_wording()))
        said = "; ".join(f"{key} = {text}" for key, text in wording.get(name, {}).items())
        detail = {"changes": f"{name}: {said or '-'}"}
        desk.record(Action.SETTINGS_CHANGED, "settings", detail)
        return
    _require_journal(desk)
    with desk.write() as writer:
        policy_of(desk, writer).require(desk, *_WORDSMITHS)
        held = shared_settings.wording(writer)
        values = {WORDING: edited(desk.home.load_wording() if held is None else held)}
        shared_settings.record(writer, values)


def _place(settings: Settings) -> tuple[str, str]:
    """Which journal these settings lead to."""
    return settings.network.environment, settings.journal.url if settings.shares_journal else ""


def _same_password(desk: Desk, new: Settings) -> dict[str, str]:
    """The database's password for the new environment, if it uses the same URL."""
    is_same = new.shares_journal and _place(desk.own_settings)[1] == new.journal.url
    password = desk.vault.find(JOURNAL_PASSWORD) if is_same else None
    return {JOURNAL_PASSWORD: password} if password else {}


def _recorded_here(settings: Settings, for_all: bool) -> dict[str, Any]:
    """The values for this seat's own event, without the whole desk's, which have another."""
    values = by_key(settings)
    if not for_all:
        return values
    key_files = {f"signers.{one.name}.p12": one.p12 for one in settings.signers if one.p12}
    return {key: values[key] for key in values if not is_desk_wide(settings, key)} | key_files


def _change_for_all(desk: Desk, seen: Settings, new: Settings) -> None:
    if values_of(seen) != values_of(new):
        _require_journal(desk)
    elif desk.catch_up():
        return  # the seat's own values can still be changed
    with desk.write() as writer:
        policy_of(desk, writer).require(desk, Role.ADMINISTRATOR)
        desk_edits.record_edit(writer, desk.own_settings, seen, new)


def _require_journal(desk: Desk) -> None:
    if desk.catch_up():
        raise JournalUnavailable(f"{_away_text()} {tr('Nothing was changed.')}")


def _away_text() -> str:
    return tr("The whole desk's settings cannot be changed while the journal is unavailable.")


def _enter_shared_journal(desk: Desk, seen: Settings, new: Settings, steps: ExitStack) -> Desk:
    """Moves to a shared journal, and gives the desk on whose journal the change belongs.

    The seat's journal goes along, or the bids that stand would vanish from view. A seat that joins
    others brings nothing.
    """
    if new.network.environment is not seen.network.environment or desk.journal.is_shared:
        return desk
    shared = steps.enter_context(closing(journal_for(new, desk.folder)))
    with shared.read() as reader:
        barrier = shared_settings.barrier(new, reader)
        has_values = bool(reader.versions([shared_settings.SUBJECT]))
    if barrier:
        raise Refused(f"{barrier} {tr('Nothing was changed.')}")
    if has_values or safekeeping.is_in_use(shared):
        return desk
    safekeeping.move_to_postgres(desk, new)
    with shared.write(desk.author()) as writer:
        shared_settings.bring(writer, new, desk.home)  # with any that were edited in the same save
    return steps.enter_context(desk.on_journal(shared))


def _make_spool_folders(desk: Desk, new: Settings) -> None:
    for folder in map(Path, () if new.rehearsal else (new.network.inbox, new.network.outbox)):
        if not folder.is_absolute():  # a missing share is a fault, and must stay one
            (desk.home.path / folder).mkdir(parents=True, exist_ok=True)


@contextmanager
def _keeping(desk: Desk, new: Settings, name: str, secret: str) -> Iterator[None]:
    vault = vault_for(new)
    before = vault.find(name)
    if name == MAIL_PASSWORD:
        MailAccount.of(desk, new).try_password(secret)
    else:
        vault.put(name, secret)
    if name == JOURNAL_PASSWORD:
        login.allow_again(secret)
    try:
        yield
    except BaseException:
        vault.release(name)
        if before:
            vault.put(name, before)
        else:
            vault.forget(name)
        raise
