import tomllib
from contextlib import closing

import pytest
from PySide6.QtWidgets import QPushButton

from desk.domain.core.errors import Refused, Unreadable
from desk.settings import machine
from desk.settings.home import Home
from desk.ui.settings.settings_dialog import SettingsDialog
from desk.ui.shell.session import Session
from desk.workflows.admin import configure
from desk.workflows.core.desk import open_desk
from tests.support.window import words_in

LAID_DOWN = """
[dealer]
abi = "01234"
[network]
inbox = "from-it"
[limits]
bid_ceiling = 5000000
[rules.bot]
max_bids = 2
[[signers]]
name = "Firmatario Uno"
"""


@pytest.fixture
def pc(tmp_path_factory, monkeypatch):
    file = tmp_path_factory.mktemp("pc") / "settings.toml"
    file.write_text(LAID_DOWN)
    monkeypatch.setenv(machine.VARIABLE, str(file))
    return file


@pytest.fixture
def home(pc, tmp_path):
    return Home.at(tmp_path)


def test_no_test_reads_the_real_file():
    assert machine.file().name == "absent.toml" and not machine.file().exists()


def test_it_wins_key_by_key(home):
    home.settings_file.write_text('[dealer]\nabi = "05555"\ncity = "Pisa"\n[[signers]]\nname = "X"')
    settings = home.load_settings()
    assert (settings.dealer.abi, settings.dealer.city) == ("01234", "Pisa")
    assert [one.name for one in settings.signers] == ["Firmatario Uno"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_it_reads_however_notepad_saved_it(pc, home, encoding):
    pc.write_bytes('[dealer]\r\ncity = "Forlì"\r\n[desk]\r\nlanguage = "it"'.encode(encoding))
    home.settings_file.write_text('[desk]\nlanguage = "en"')
    assert (home.load_settings().dealer.city, home.language()) == ("Forlì", "it")


def test_saving_copies_none_of_it_and_keeps_the_users_own(pc, home):
    home.settings_file.write_text('[dealer]\nabi = "05555"')
    home.save_settings(configure.with_changes(home.load_settings(), {"dealer.city": "Pisa"}))
    saved = machine.by_dotted_key(tomllib.loads(home.settings_file.read_text()))
    assert not {"network.inbox", "limits.bid_ceiling", "rules.bot.max_bids", "signers"} & {*saved}
    pc.unlink()
    dealer = home.load_settings().dealer
    assert (dealer.abi, dealer.city) == ("05555", "Pisa")


def test_a_fixed_value_cannot_be_changed(pc, home, astadesk):
    with closing(open_desk(home)) as desk, pytest.raises(Refused, match=r"limits\.bid_ceiling"):
        looser = configure.with_changes(desk.settings, {"limits.bid_ceiling": None})
        configure.change_settings(desk, looser)
    assert not home.settings_file.exists()
    pc.write_text('[journal]\nurl = ""')
    done = astadesk("move-journal", "postgresql://desk@127.0.0.1:1/desk")
    assert done.status == 1 and f"{pc}: journal.url" in done.err


@pytest.mark.parametrize(
    ("pcs", "users", "named"),
    [
        ("[dealer", "", (True, False)),
        ("", "[dealer", (False, True)),
        ('dealer.abi = "1"', 'dealer.abi = "01234"', (True, False)),
        ('dealer.abi = "01234"', "mail.port = 0", (False, True)),
        ('[[signers]]\ntitle = "x"', "", (True, False)),
        ("rules.bott.tick = 1", "", (True, False)),
        ("[dealers]", "", (True, False)),
        ('network.environment = "live"', "", (True, True)),
    ],
)
def test_an_error_names_the_file_at_fault(pc, home, pcs, users, named):
    pc.write_text(pcs)
    home.settings_file.write_text(users)
    with pytest.raises(Unreadable) as raised:
        home.load_settings()
    assert (str(pc) in str(raised.value), str(home.settings_file) in str(raised.value)) == named


def test_one_folder_for_all_logins_unless_another_is_given(pc, tmp_path):
    pc.write_text(f"home = '{tmp_path / 'all'}'\n{LAID_DOWN}")
    assert Home.at(None).path == tmp_path / "all"
    assert Home.at(None).load_settings().dealer.abi == "01234"
    assert Home.at(tmp_path).path == tmp_path


@pytest.mark.parametrize("value", ["'data'", "''", "3", r'"/desk\titoli"'])
def test_that_folder_must_be_a_full_path(pc, value):
    pc.write_text(f"home = {value}")
    with pytest.raises(Unreadable, match="home: it must be a full path"):
        Home.at(None)


def test_a_second_login_is_told_where_the_window_may_be(pc, tmp_path, qapp):
    pc.write_text(f"home = '{tmp_path}'")
    first = Session(qapp, Home.at(None))
    try:
        with pytest.raises(Refused, match="another login"):
            Session(qapp, Home.at(None))
    finally:
        first.end()
        first.window.hide()


def test_the_demo_stays_a_rehearsal_on_a_live_pc(pc, astadesk, tmp_path):
    pc.write_text('network.environment = "live"\ndealer.abi = "01234"\nlimits.bid_ceiling = 1')
    assert astadesk("demo", tmp_path / "demo").status == 0


@pytest.mark.parametrize("guided", [False, True])
def test_the_dialog_shows_it_as_fixed(pc, home, sit_at, guided):
    trader = sit_at(open_desk(home))
    dialog = SettingsDialog(trader.window, trader.window.backend, guided=guided)
    dialog.show()
    dealer, network, _, signers = dialog.forms[:4]
    assert dealer.editors["dealer.abi"].text() == "01234"
    assert not dealer.editors["dealer.abi"].isEnabled() and not signers.isEnabled()
    assert [one.isEnabled() for one in network.findChildren(QPushButton)] == [False, True]
    assert str(pc) in words_in(dialog)
    trader.type(dealer.editors["dealer.name"], "Banca Prova")
    dialog.titles.setCurrentRow(dialog.titles.count() - 1)
    trader.click(dialog.save)
    trader.until(home.settings_file.exists)
    saved = home.settings_file.read_text()
    assert "Banca Prova" in saved and "01234" not in saved
