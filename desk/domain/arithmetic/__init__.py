"""Annex 3's sums: prices, yields, accrued interest and cash. No rule and no record."""
