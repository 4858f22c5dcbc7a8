"""What the desk has said about the layouts of its tables, and what a command is told of one."""
