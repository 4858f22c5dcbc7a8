"""The way out of the desk: message transport, security modules and keys."""
