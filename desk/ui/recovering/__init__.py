"""The recovery guide and its steps."""
