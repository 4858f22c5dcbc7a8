"""A sheet as its owner sees it, the question that it raises, and the answers that are kept."""
