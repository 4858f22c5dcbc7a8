"""Results and contracts."""
