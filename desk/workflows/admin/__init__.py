"""Users, keys, changes of settings, and looking after the journal."""
