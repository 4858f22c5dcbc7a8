"""The lines that close together, checked, sent and recovered as one."""
