"""The process, the main window, and the screens that put several jobs side by side."""
