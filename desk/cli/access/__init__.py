"""Commands that give a desk its users back: after a change of environment, or a lost passphrase."""
