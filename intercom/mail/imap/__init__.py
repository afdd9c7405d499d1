"""Fetching mail from an IMAP server."""
