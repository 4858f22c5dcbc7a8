"""What people type, paste or save, turned into bids."""
