import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from keyring.errors import KeyringLocked

from desk.gateway.keys import Key, KeyKind, require_key, store_key
from desk.gateway.vault import SecretMissing, Vault, forget_this_runs_secrets


@pytest.fixture
def lock(system_keyring):
    """Locks the keyring, and gives the list of the prompts that it then raises."""
    prompts = []

    def prompt(*arguments):
        prompts.append(arguments)
        raise KeyringLocked("s3cret")

    def turn():
        system_keyring.get_password = system_keyring.set_password = prompt
        return prompts

    return turn


def test_it_is_asked_once_and_a_typed_key_serves_until_it_can_be_kept(system_keyring, lock):
    prompts, kind, key = lock(), KeyKind.ENCRYPTION, Key("one", "two")
    with ThreadPoolExecutor(4) as threads:
        assert not any(threads.map(lambda n: Vault("live").find(f"secret {n}"), range(49)))
    with pytest.raises(SecretMissing, match=r"\(KeyringLocked\).*Keys screen"):
        require_key(Vault("live"), kind)
    store_key(Vault("live"), kind, key)
    assert require_key(Vault("live"), kind) == key
    assert len(prompts) == 1 and not Vault("live").is_lasting
    del system_keyring.get_password, system_keyring.set_password
    Vault("live").ask_again()
    forget_this_runs_secrets()
    assert require_key(Vault("live"), kind) == key


def test_what_was_read_still_serves_when_it_locks_later(system_keyring, lock):
    system_keyring.set_password("astadesk", "live/name", "kept")
    assert Vault("live").get("name") == "kept"
    lock()
    assert Vault("live").get("name") == "kept"


def test_an_unanswered_prompt_holds_up_no_one_else(system_keyring):
    shown, answered = Event(), Event()
    system_keyring.get_password = lambda *_: shown.set() or answered.wait(20)
    with ThreadPoolExecutor(1) as thread:
        thread.submit(Vault("live").find, "key")
        shown.wait(20)
        Vault("live").put("password", "typed")
        assert Vault("live").get("password") == "typed" and not system_keyring.secrets
        answered.set()


def test_a_long_secret_survives_a_rewrite_that_is_cut_short(system_keyring):
    Vault("live").put_long("tokens", "old" * 900)
    write, room = system_keyring.set_password, iter(range(1))
    system_keyring.set_password = lambda *entry: (next(room), write(*entry))
    Vault("live").put_long("tokens", "new" * 900)
    assert Vault("live").find_long("tokens") == "new" * 900
    forget_this_runs_secrets()
    assert Vault("live").find_long("tokens") == "old" * 900


@pytest.fixture
def unlocked(monkeypatch):
    monkeypatch.setattr("desk.gateway.vault._ANSWER_SECONDS", 0.2)
    yield (event := Event())
    event.set()


def wait_for_the_answer():
    deadline = time.monotonic() + 20
    while Vault("live").trouble and time.monotonic() < deadline:
        time.sleep(0.01)


def test_a_late_answer_is_used_and_what_was_typed_meanwhile_is_kept(system_keyring, unlocked):
    system_keyring.set_password("astadesk", "live/name", "kept")
    read, prompts = system_keyring.get_password, []
    system_keyring.get_password = lambda *e: prompts.append(e) or (unlocked.wait() and read(*e))
    for _ in range(3):
        with pytest.raises(SecretMissing, match="waiting to be unlocked"):
            Vault("live").get("name")
    Vault("live").put("other", "typed")
    Vault("rehearsal", use_keyring=False).put("key", "for this run")
    assert len(prompts) == 1 and not Vault("live").is_lasting
    unlocked.set()
    wait_for_the_answer()
    assert Vault("live").get("name") == "kept" and Vault("live").is_lasting
    assert sorted(system_keyring.secrets.values()) == ["kept", "typed"]


def test_a_write_that_lands_late_does_not_undo_a_newer_one(system_keyring, unlocked):
    write = system_keyring.set_password
    system_keyring.set_password = lambda *entry: unlocked.wait() and write(*entry)
    Vault("live").put("name", "old")
    Vault("live").put("name", "new")
    unlocked.set()
    wait_for_the_answer()
    assert Vault("live").get("name") == "new" == system_keyring.secrets["astadesk", "live/name"]


def test_finding_the_keyring_has_a_deadline_too(system_keyring, unlocked, monkeypatch):
    monkeypatch.setattr("keyring.get_keyring", lambda: unlocked.wait() and system_keyring)
    assert Vault("live").find("name") is None
    assert "waiting to be unlocked" in Vault("live").trouble
