"""The database: a hash-chained record of events, their messages, and drafts."""
