import zipfile

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QTextDocument

from desk import __version__
from desk.settings import languages

OPENS_AT = {
    "round": ("2. Fill the round", "2. Compilare la tornata"),
    "auctions": ("5. Bid in a single auction", "5. Partecipare a un'asta singola"),
    "contracts": ("2. Answer the contracts", "2. Spuntare i contratti"),
    "forms": ("4. Issue a letter", "4. Emettere una lettera"),
    "keys": ("5. Test the keys", "5. Eseguire il test delle chiavi"),
    "journal": ("5. Find what happened", "5. Ricostruire che cosa è successo"),
    "morning": ("1. Check the desk", "1. Controllare il desk"),
    "orders": ("3. Pack the clients' orders", "3. Accorpare gli ordini dei clienti"),
}


def top_line(manual):
    return manual.text.cursorForPosition(QPoint(40, 14)).block().text()


def click_link(trader, words):
    text = trader.window.manual.text
    cursor = text.document().find(words)
    cursor.setPosition(cursor.selectionStart() + 2)
    text.setTextCursor(cursor)
    spot = text.cursorRect(cursor).center()
    trader.qtbot.mouseClick(text.viewport(), Qt.MouseButton.LeftButton, pos=spot)


@pytest.mark.parametrize("code", ["en", "it"])
def test_each_screen_opens_its_own_section_in_the_windows_language(rehearsal, sit_at, code):
    languages.use(code)
    trader = sit_at(rehearsal)
    assert len(OPENS_AT) == trader.window.pages.tabs.count()
    for screen, headings in OPENS_AT.items():
        trader.window.pages.show_page(screen)
        trader.window.show_manual()
        heading = headings[code == "it"]
        trader.until(lambda heading=heading: top_line(trader.window.manual) == heading)


def test_links_lead_to_a_heading_of_the_reference_and_back_and_pictures_fit(rehearsal, sit_at):
    languages.use("it")
    trader = sit_at(rehearsal)
    manual = trader.window.manual
    manual.show_page("install")
    click_link(trader, "backup")
    assert top_line(manual) == "Backups"
    assert manual.titles.currentItem().text() == "The journal"
    trader.click(manual.back)
    assert manual.titles.currentItem().text() == "IT: installare Asta Desk"
    manual.resize(900, 600)

    def fits():
        kind, name = QTextDocument.ResourceType.ImageResource, QUrl("pictures/acknowledged.png")
        room = manual.text.viewport().width()
        return room - 50 < manual.text.document().resource(kind, name).width() < room < 700

    trader.until(fits)


def test_the_help_menu_gives_the_version_and_a_support_bundle(rehearsal, sit_at, saves_to):
    trader = sit_at(rehearsal)
    assert trader.window.help.version.text() == f"Asta Desk {__version__}"
    trader.window.help.bundle.trigger()
    assert trader.message().startswith("Saved")
    with zipfile.ZipFile(next(saves_to.iterdir())) as bundle:
        assert __version__ in bundle.read("versions.txt").decode()
