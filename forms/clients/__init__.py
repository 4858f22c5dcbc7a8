"""Papers for the dealer's own clients."""
