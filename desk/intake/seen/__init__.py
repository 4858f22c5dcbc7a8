"""From what a file holds to what its owner sees, worked out once for every file format.

A reader in `formats` reports values, styles, merges, hiding and rules in the terms of `stored`.
`Sheet.seen` then applies them.
"""
