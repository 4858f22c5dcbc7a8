"""Noticing trouble: the monitor, the alarms and the morning check."""
