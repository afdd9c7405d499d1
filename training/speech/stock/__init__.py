"""Teaches the stock voices from a neural synthesizer, then tunes them for listeners."""
