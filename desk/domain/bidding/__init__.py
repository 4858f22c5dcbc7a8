"""Whether bids may go: the Agreements' rules, then the desk's own guards and limits."""
