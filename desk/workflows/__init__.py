"""The desk's jobs, one to a module, shared by the window and the command line."""
