"""A locked keyring whose prompt nobody answers, for a child process to load by name."""

import threading

from keyring.backend import KeyringBackend


class SilentKeyring(KeyringBackend):
    priority = 1

    def get_password(self, service, username):
        threading.Event().wait()

    def set_password(self, service, username, password):
        threading.Event().wait()
