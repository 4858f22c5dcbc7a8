"""Taking the paragraphs of a form from a desk's own copy of the Agreement."""
