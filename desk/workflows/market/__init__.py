"""The Bank's published results: taking them in, and what they say of a security."""
