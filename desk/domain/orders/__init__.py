"""Clients' orders: packing them into bids, the risk that leaves, and sharing out the fill."""
