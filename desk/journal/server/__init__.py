"""Reaching a journal on a PostgreSQL server: logging in, connections and transactions."""
