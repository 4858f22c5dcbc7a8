"""Reading what people type, paste or save, and turning it into bids or orders."""
