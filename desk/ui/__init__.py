"""The window. No rule and no SQL lives here."""
