"""The settings, page by page."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QListWidget, QStackedWidget, QWidget

from desk.domain.core.environment import Environment
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.settings.field_errors import problems_by_key
from desk.settings.model import Settings
from desk.settings.slips import slips
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling, signed
from desk.ui.settings.record_list import RecordList
from desk.ui.settings.settings_pages import MICROSOFT_FIELDS, Page, settings_pages
from desk.workflows.admin import carry_over, configure
from desk.workflows.admin.fixed_settings import fixed_keys
from desk.workflows.recovering.delivery import MAIL_PASSWORD

_GUIDED_PAGES = 7
_TYPING_PAUSE_MS = 400
_AFRESH = {"dealer.name": "", "dealer.abi": "", "network.environment": Environment.TEST_A.value}


class SettingsDialog(Dialog):
    """The settings dialog. When guided, it leads through the pages that a real desk needs."""

    def __init__(self, parent: QWidget, backend: Backend, *, guided: bool = False) -> None:
        super().__init__(parent, backend, tr("Settings"), width=860)
        self._seen, self._guided = backend.desk.settings, guided
        values = configure.by_key(self._seen)
        self._home = backend.desk.home
        self._fixed = fixed_keys(self._home)
        if guided:
            values |= {key: value for key, value in _AFRESH.items() if key not in self._fixed}
        self._pages = settings_pages()[: _GUIDED_PAGES if guided else None]
        self._finished: set[int] = set()  # the pages where an empty field is no longer excused
        self._timer = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._timer.timeout.connect(self._check)
        self.forms: list[FieldForm | RecordList] = []
        self.titles, self._stack = QListWidget(), QStackedWidget()
        self.titles.setAccessibleName(tr("Settings"))
        self.titles.setFixedWidth(170)
        self.titles.setSpacing(3)
        for page in self._pages:
            self._add(page, values)
        self.notes = label(wrap=True)
        self.notes.hide()
        self.carry = QCheckBox()
        self.carry.setChecked(True)
        self.save = button(tr("Save"), lambda: self.guarded(self._save), primary=True)
        self.next = button(tr("Next"), self._next, primary=True)
        pages = row(self.titles, self._stack, spacing=14)
        self.lay_out(self.notes, pages, self.carry, actions=[self.next, self.save])
        self._environment.currentIndexChanged.connect(self._offer_to_carry)
        backend.changed.connect(self._offer_to_carry)
        self._offer_to_carry()
        self.titles.currentRowChanged.connect(self._show_page)
        self.titles.setCurrentRow(0)
        self.resize(860, 600)
        backend.run(self, configure.notes, self._show_notes, self.complain, Lane.READING)

    def _add(self, page: Page, values: Mapping[str, Any]) -> None:
        form: FieldForm | RecordList
        if page.records:
            form = RecordList(page.records, page.fields, values)
        else:
            form = FieldForm(page.fields, values)
            if "mail.login" in form.editors:
                _follow_the_login(form)
            if "network.environment" in form.editors:
                self._environment = form.editors["network.environment"]
        form.edited.connect(self._timer.start)
        self.forms.append(form)
        self.titles.addItem(page.title)
        said = (page.about, self._reach(page), self._fix(form))
        about = label(" ".join(filter(None, said)), muted=True, wrap=True)
        self._stack.addWidget(scrolling(holding(column(about, form, STRETCH, margin=4))))

    def _fix(self, form: FieldForm | RecordList) -> str:
        """Greys what IT has laid down, and gives the sentence that says so."""
        keys = [field.key for field in form.fields if field.key in self._fixed]
        if not keys:
            return ""
        if isinstance(form, RecordList):
            form.setEnabled(False)
        else:
            for key in keys:
                form.fix(key)
        path = self._home.machine_file
        return tr("Greyed values are fixed for this PC by IT, in {path}.", path=path)

    def _reach(self, page: Page) -> str:
        keys = {f.title: page.records or f.key for f in page.fields if f.key != "p12"}
        wide = [title for title, key in keys.items() if configure.is_desk_wide(self._seen, key)]
        if len(wide) == len(keys):
            return tr("These hold at every seat.")
        return tr("These hold at every seat: {fields}.", fields="; ".join(wide)) if wide else ""

    def _offer_to_carry(self) -> None:
        chosen = Environment(self._environment.value)
        self.carry.setText(
            tr("Carry the users and limits over to {here}, unless it has users", here=chosen.label)
        )
        policy = self.backend.overview.policy
        self.carry.setVisible(carry_over.is_offered(policy, self._seen, chosen))

    def _show_notes(self, notes: list[str]) -> None:
        say(self.notes, Tone.CAUTION, "\n".join(notes))
        self.notes.setVisible(bool(notes))

    def _show_page(self, number: int) -> None:
        self._stack.setCurrentIndex(number)
        has_more = self._guided and number < self.titles.count() - 1
        self.next.setVisible(has_more)
        self.save.setVisible(not has_more)

    def _read(self) -> tuple[dict[str, Any], dict[str, str], dict[str, str]]:
        """The values, the secrets, and what is wrong, each by key."""
        seen = configure.by_key(self._seen)
        changes: dict[str, Any] = {}
        secrets: dict[str, str] = {}
        unreadable: dict[str, str] = {}
        for form in self.forms:
            values, problems = form.read()
            unreadable |= problems
            for field in form.fields:
                (secrets if field.kind is Kind.SECRET else changes)[field.key] = values[field.key]
        changes |= {key: seen.get(key) for key in self._fixed & changes.keys()}
        whole = configure.nest(seen | changes)
        doubts = slips(changes) | _login_problems(changes)
        mendable = {key: why for key, why in doubts.items() if key not in self._fixed}
        return changes, secrets, mendable | problems_by_key(Settings, whole) | unreadable

    def _check(self) -> dict[int, list[str]]:
        """Names each bad value at its field, and gives the problems by page."""
        problems, found = self._read()[2], {}
        for number, (page, form) in enumerate(zip(self._pages, self.forms, strict=True)):
            if named := form.show_problems(problems, even_if_empty=number in self._finished):
                found[number] = [f"{page.title}, {one}" for one in named]
            self.titles.item(number).setText(signed(Tone.BAD if named else Tone.PLAIN, page.title))
        if not found:
            self.complain("")
        return found

    def _next(self) -> None:
        number = self.titles.currentRow()
        self._finished.add(number)
        if named := self._check().get(number):
            self.complain(named[0])
        else:
            self.titles.setCurrentRow(number + 1)

    def _save(self) -> None:
        self._timer.stop()
        self._finished.update(range(len(self.forms)))
        if found := self._check():
            self.titles.setCurrentRow(first := min(found))
            self.complain(found[first][0])
            return
        changes, secrets, _ = self._read()
        new, carry = configure.with_changes(self._seen, changes), self.carry.isChecked()
        self.attempt(
            lambda desk: configure.change_settings(
                desk, new, secrets, seen=self._seen, carry=carry
            ),
            lane=Lane.SLOW,
        )


def _login_problems(values: Mapping[str, Any]) -> dict[str, str]:
    """What is missing for Microsoft's sign-in.

    It is checked only here, since mail that is half set up must not stop a desk from opening.
    """
    if values["mail.login"] != "microsoft":
        return {}
    server = values["mail.authority"]
    needed = ["mail.client_id"] + ([] if server else ["mail.tenant"])  # a server may name its own
    problems = {key: tr("it is required") for key in needed if not values[key]}
    if server and not server.startswith("https://"):
        problems["mail.authority"] = tr("it must look like {example}", example="https://…")
    return problems


def _follow_the_login(form: FieldForm) -> None:
    def show() -> None:
        by_microsoft = form.editors["mail.login"].value == "microsoft"
        form.show_field(MAIL_PASSWORD, not by_microsoft)
        for key in MICROSOFT_FIELDS:
            form.show_field(key, by_microsoft)

    form.editors["mail.login"].currentIndexChanged.connect(show)
    show()
