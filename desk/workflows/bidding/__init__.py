"""From typed rows to an application that stands, and what the Bank holds meanwhile."""
