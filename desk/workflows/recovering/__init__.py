"""Bidding by signed form when the network is down. Nothing here needs the journal."""
