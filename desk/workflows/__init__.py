"""What the desk does, a folder for each job, shared by the window and the commands."""
