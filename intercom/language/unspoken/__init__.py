"""Recognises sentences in languages that we do not speak."""
