"""The ticket's own grid, as it was released. The product now has one grid, `Ladder`."""
