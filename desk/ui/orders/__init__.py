"""The Orders screen: the book, its packing, and the allocation."""
