"""Signing in to the mail server, by password or through Microsoft."""
