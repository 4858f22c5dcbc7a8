"""The data folder, what can be set in it, and what a good value is. It acts on nothing."""
