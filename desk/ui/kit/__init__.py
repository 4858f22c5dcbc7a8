"""Widgets, dialogs, the theme and the worker threads. It knows no job."""
