"""Turns a message's body into the text to be spoken."""
