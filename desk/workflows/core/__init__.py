"""The open `Desk`, its view of the journal, its permissions, and sending and receiving messages."""
