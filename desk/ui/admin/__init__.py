"""Screens for users, keys and the journal."""
