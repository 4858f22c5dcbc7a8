"""People, their roles, and their requests for approval."""
