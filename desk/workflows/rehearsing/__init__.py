"""Drills and the demo, played through the other jobs against the rehearsal Bank."""
