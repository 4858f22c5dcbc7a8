"""The board, the grid, the review, and what a user enters from the news feed."""
