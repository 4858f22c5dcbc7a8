"""The open desk, who may use it, and the one way in and out for a message."""
