"""The Bank's results and contracts, recomputed from our own figures."""
