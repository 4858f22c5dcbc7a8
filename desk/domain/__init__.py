"""Auctions, bids and their rules. Pure: no Qt, no files, no clock, no protocol."""
