"""Working out what a sheet's owner sees from what its file holds, once for every format.

A reader in `formats` reports values, styles, merges, hiding and rules in the terms of `stored`.
`Sheet.seen` then applies them.
"""
