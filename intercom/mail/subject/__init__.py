"""Reads the tags and prefixes in a subject line."""
