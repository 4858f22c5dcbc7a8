"""The second step in reading a table: a role for every column and row, or else one question."""
