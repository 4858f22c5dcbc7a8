"""The answers that the desk has given about its tables' layouts, and the tables' market levels."""
