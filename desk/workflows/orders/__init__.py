"""The order book of each line, and allocating its result to clients."""
