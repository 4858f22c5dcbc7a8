"""What is on record about an auction or a contract. `desk.book` builds these from events."""
