"""The third step in reading a table: its rows as bids, as orders, or as a round of lines."""
