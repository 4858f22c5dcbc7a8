"""Colours and type. A tone is always shown by a sign and a word as well as by its colour."""

from dataclasses import asdict, dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication, QWidget

import resources
from desk.domain.core.environment import Environment
from desk.domain.core.tone import Tone

FAMILY = "Source Sans Pro"
_STYLE = "Fusion"
SIGNS = {Tone.PLAIN: "", Tone.GOOD: "✓", Tone.CAUTION: "▲", Tone.BAD: "■"}
ENVIRONMENT_COLOURS = {
    Environment.REHEARSAL: "#5b3f9e",
    Environment.TEST_A: "#8a5200",
    Environment.TEST_O: "#8a5200",
    Environment.LIVE: "#10314f",
}


@dataclass(frozen=True)
class Colours:
    window: str
    panel: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    selection: str
    good: str
    caution: str
    bad: str
    caution_ground: str
    bad_ground: str

    def of(self, tone: Tone) -> QColor:
        return QColor((self.text, self.good, self.caution, self.bad)[tone])


LIGHT = Colours(
    window="#f2f4f7",
    panel="#ffffff",
    line="#c9d0d9",
    text="#18212c",
    muted="#5a6675",
    accent="#1c5fb0",
    on_accent="#ffffff",
    selection="#dce9f9",
    good="#14703c",
    caution="#8a5700",
    bad="#b3261e",
    caution_ground="#fff3d6",
    bad_ground="#fde6e4",
)
DARK = Colours(
    window="#15191f",
    panel="#1e242c",
    line="#3b4552",
    text="#e6eaf0",
    muted="#9ba7b6",
    accent="#6aa9f4",
    on_accent="#0c1622",
    selection="#283a52",
    good="#62cf8f",
    caution="#f0bb55",
    bad="#ff8f87",
    caution_ground="#3a3018",
    bad_ground="#43211f",
)


@cache
def colours() -> Colours:
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def colour_band(band: QWidget, environment: Environment) -> None:
    band.setObjectName("header")
    band.setStyleSheet(f"#header {{ background: {ENVIRONMENT_COLOURS[environment]}; }}")


def font(pixels: int = 14, *, bold: bool = False) -> QFont:
    made = QFont(FAMILY)
    made.setPixelSize(pixels)
    made.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return made


def new_application() -> QApplication:
    """The Qt application.

    Its style is named at the start, since `setStyle` has PySide build all of `QStyle`.
    """
    app = QApplication(["astadesk", "-style", _STYLE])
    app.setProperty(_STYLE, True)
    return app


def apply_theme(app: QApplication, name: str = "system") -> None:
    system_is_dark = app.styleHints().colorScheme() is Qt.ColorScheme.Dark
    chosen = DARK if name == "dark" or (name == "system" and system_is_dark) else LIGHT
    if not app.styleSheet():
        _load_font()
        if not app.property(_STYLE):
            app.setStyle(_STYLE)
        app.setFont(font())
    elif chosen is colours():
        return
    app.setPalette(_palette(chosen))
    colours.cache_clear()
    sheet = (resources.FOLDER / "style.qss").read_text(encoding="utf-8")
    for key, colour in sorted(asdict(chosen).items(), reverse=True):
        sheet = sheet.replace(f"@{key}", colour)
    app.setStyleSheet(sheet)


def _load_font() -> None:
    spec = find_spec("font_source_sans_pro")
    if spec and spec.origin:
        for weight in ("Regular", "Semibold", "Bold"):
            path = Path(spec.origin).with_name("files") / f"SourceSansPro-{weight}.ttf"
            QFontDatabase.addApplicationFont(str(path))


def _palette(chosen: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.panel), QColor(chosen.window))
    for colour, roles in (
        (chosen.panel, (role.Base, role.ToolTipBase)),
        (chosen.window, (role.AlternateBase,)),
        (chosen.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (chosen.muted, (role.PlaceholderText,)),
        (chosen.accent, (role.Highlight, role.Link, role.Accent)),
        (chosen.on_accent, (role.HighlightedText,)),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, QColor(chosen.muted))
    return palette
