"""Decides the timing and pitch of a sentence."""
