"""The drills' menu."""
