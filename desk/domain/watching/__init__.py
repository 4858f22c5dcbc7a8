"""What can be inferred about the desk's own health."""
