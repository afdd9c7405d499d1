"""Writes and sends the replies that tell senders what became of their mail."""
