"""The top band, the alarms and the morning check."""
