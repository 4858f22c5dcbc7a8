"""The window's header: where we are, whether the link works, and the time in Rome."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.domain.watching.clock_offset import TOLERANCE_SECONDS, clock_offset, offset_text
from desk.settings.model import Dealer
from desk.ui.kit import theme
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import STRETCH, button, label, row, signed
from desk.workflows.watching.link import link_state


class Header(QFrame):
    user_clicked = Signal()

    def __init__(
        self, backend: Backend, test_keys: Callable[[], None], set_up: Callable[[], None]
    ) -> None:
        super().__init__()
        self._backend = backend
        settings = backend.desk.settings
        environment = settings.network.environment
        theme.colour_band(self, environment)
        self.environment = label(environment.label, size=16, bold=True)
        self.link = label()
        self.clock = label(size=16, bold=True)
        self.key_test = button(tr("Key test"), test_keys)
        name = self.fontMetrics().elidedText(settings.dealer.name, Qt.TextElideMode.ElideRight, 300)
        dealer = label(f"{name} ({settings.dealer.abi})")
        self.set_up = button(tr("Set up your own desk…"), set_up)

        self.user = button("", self.user_clicked.emit)
        items = (
            self.environment,
            dealer,
            self.set_up,
            self.user,
            STRETCH,
            self.link,
            self.clock,
            self.key_test,
        )
        layout = row(*items, spacing=22)
        layout.setContentsMargins(14, 5, 10, 5)
        self.setLayout(layout)
        self.set_up.setVisible(settings.rehearsal and settings.dealer.abi == Dealer().abi)
        backend.changed.connect(self._show_link)
        backend.ticked.connect(self._show_time)
        self._show_time()

    def _show_time(self) -> None:
        desk = self._backend.desk
        self.user.setVisible(bool(self._backend.overview.policy.people))
        self.user.setText(desk.user[:24].replace("&", "&&") if desk.signed_in else tr("Sign in"))
        time = tr("Rome {time}", time=f"{self._backend.now():%H:%M:%S}")
        if time != self.clock.text():
            self.clock.setText(time)
            self._show_link()

    def _show_link(self) -> None:
        backend, now = self._backend, self._backend.now()
        tone, text = link_state(backend.overview, backend.health.uncollected, now, backend.patience)
        if backend.health.link:
            tone, text = Tone.BAD, tr("link down")
        elif backend.health.journal:
            tone, text = Tone.BAD, tr("journal unavailable: no message can be sent")
        today = [one for one in backend.overview.answered if one.sent_at.date() == now.date()]
        if tone is not Tone.BAD and (offset := clock_offset(today)) is not None:
            sign = "▲ " * (abs(offset) > TOLERANCE_SECONDS)
            text += f"  ·  {sign}" + tr("clock {seconds} s", seconds=f"{round(offset):+d}")
            self.link.setToolTip(offset_text(offset))
        self.link.setText(signed(tone, text))
