"""Filling, signing and archiving documents. Sending a recovery form is not here."""
