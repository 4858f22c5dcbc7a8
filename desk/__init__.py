"""Asta Desk: bidding in the auctions of Banca d'Italia."""
