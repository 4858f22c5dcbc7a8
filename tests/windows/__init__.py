"""What only Windows can show. `python3 run.py test-windows` runs it, with the installed program."""
