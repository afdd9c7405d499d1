"""Fetches mail, checks its sender and finds what was written."""
