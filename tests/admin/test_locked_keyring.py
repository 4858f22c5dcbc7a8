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
