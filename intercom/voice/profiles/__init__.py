"""Reads and writes voice profiles. The daemon needs nothing else of `voice` to speak."""
