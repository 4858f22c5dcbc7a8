"""A security's past auctions, and importing them."""
