"""The window's header, the alarms and the morning check."""
