import pytest

from desk.domain.core.auction import Agreement
from desk.domain.core.errors import Unreadable
from desk.settings.field_errors import validated
from desk.settings.home import Home
from desk.settings.model import SharedJournal
from desk.workflows.admin import configure, event_text, journal_search


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ('[dealer]\nabi = "99"', "dealer.abi"),
        ("[dealer]\nabi = 9999", "dealer.abi"),
        ('[dealer]\nnmae = "x"', "dealer.nmae"),
        ('[network]\nenvironment = "prod"', "network.environment"),
        ('[network]\nenvironment = "live"', "dealer.abi"),
        ("[network]\nacknowledgement_seconds = -1", "network.acknowledgement_seconds"),
        ("[rules.optes]\nmax_bids = 11", "rules.optes.max_bids"),
        ("[dealer", "settings.toml"),
    ],
)
def test_a_bad_setting_is_named_by_its_key(tmp_path, text, key):
    (tmp_path / "settings.toml").write_text(text)
    with pytest.raises(Unreadable, match=key):
        Home(tmp_path).load_settings()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_settings_read_the_same_however_they_were_saved(tmp_path, encoding):
    (tmp_path / "settings.toml").write_bytes('[dealer]\r\nname = "Società"\r\n'.encode(encoding))
    assert Home(tmp_path).load_settings().dealer.name == "Società"


def test_a_change_is_saved_with_the_files_comments_and_recorded(bank):
    path = bank.home.settings_file
    path.write_text("# ours\n" + path.read_text())
    new = configure.with_changes(bank.desk.settings, {"network.environment": "live"})
    configure.change_settings(bank.desk, new)
    assert path.read_text().startswith("# ours")
    assert bank.home.load_settings().network.code(Agreement.OPTES) == "00"
    assert "test-a → live" in event_text.sentence(journal_search.search(bank.desk, "settings")[0])


def test_a_list_of_servers_may_hold_an_ipv6_address():
    url = "postgresql://desk@one:5432,[::1]:5433/astadesk"
    assert SharedJournal(url=url).url == url


@pytest.mark.parametrize(
    "password", ["Inverno2026#", "Inverno/2026", "Inverno?2026", "Inverno\u2100", "2026#Inverno"]
)
def test_a_password_that_breaks_the_journals_url_is_not_repeated(password):
    with pytest.raises(Unreadable, match="no password") as refusal:
        validated(SharedJournal, {"url": f"postgresql://desk:{password}@db.example/desk"})
    assert "Inverno" not in str(refusal.value) and "2026" not in str(refusal.value)


def test_a_journal_url_with_a_line_break_is_not_repeated():
    with pytest.raises(Unreadable, match="must look like") as refusal:
        validated(SharedJournal, {"url": "postgresql://desk:Inverno@db.example/desk\n"})
    assert "Inverno" not in str(refusal.value)
