"""Secrets in the real Credential Manager, each step in a process of its own."""

import os
import subprocess
import sys

import pytest
from win32ctypes.pywin32 import win32cred

TOKEN = "".join(f"{number:05}è" for number in range(1500))  # one credential holds 1,280 characters


@pytest.fixture
def in_a_new_process(tmp_path):
    environment = {k: v for k, v in os.environ.items() if k != "PYTHON_KEYRING_BACKEND"}

    def evaluate(expression):
        script = f"""
import desk.gateway.vault
desk.gateway.vault._ANSWER_SECONDS = 600  # a busy machine must not pass for a locked keyring
vault = desk.gateway.vault.Vault({tmp_path.name!r})
print(ascii({expression}))
assert vault.is_lasting, vault.trouble
"""
        done = subprocess.run(
            [sys.executable, "-"], input=script.encode(), env=environment, capture_output=True
        )
        assert (done.returncode, done.stderr) == (0, b"")
        return done.stdout.decode().strip()

    return evaluate


def test_secrets_are_stored_replaced_and_forgotten(in_a_new_process):
    in_a_new_process("[vault.put('mail', 'old'), vault.put('key', 'perché €')]")
    stored = win32cred.CredRead(TargetName="astadesk", Type=win32cred.CRED_TYPE_GENERIC)
    assert stored["CredentialBlob"].decode("utf-16") == "perché €"
    both = "[vault.get('mail'), vault.get('key')]"
    assert in_a_new_process(both) == ascii(["old", "perché €"])
    in_a_new_process("[vault.put('mail', 'new'), vault.forget('key')]")
    assert in_a_new_process(both) == ascii(["new", None])


def test_a_long_token_is_kept_in_pieces(in_a_new_process):
    in_a_new_process(f"[vault.put_long('token', one) for one in ('x' * 3000, {TOKEN!r})]")
    assert in_a_new_process("vault.find_long('token')") == ascii(TOKEN)
    in_a_new_process("vault.forget_long('token')")
    assert in_a_new_process("[vault.find_long('token'), vault.get('token/b0')]") == "[None, None]"
