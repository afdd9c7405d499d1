"""Fits a voice to recordings of its owner."""
