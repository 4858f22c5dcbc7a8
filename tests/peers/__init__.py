"""The other side: Banks, servers and tools that share no code with the desk."""
