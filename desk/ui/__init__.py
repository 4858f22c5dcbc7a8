"""The window, a folder for each job. No rule, no SQL and no message layout lives here."""
