"""Right days, played in any order, and then with one thing wrong."""
