"""Drafting, checking, approving and sending bids, and saying what the Bank holds."""
