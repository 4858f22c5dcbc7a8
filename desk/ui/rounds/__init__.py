"""The round's screen, its review, its recovery and its results."""
