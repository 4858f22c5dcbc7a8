"""The desk's knowledge, a folder for each job. Pure: no Qt, files, clock or protocol."""
