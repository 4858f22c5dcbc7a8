"""Reads the journal's events back into what they mean. It decides and sends nothing."""
