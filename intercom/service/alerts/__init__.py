"""Lockdowns and other alerts, which repeat in every room until the all-clear."""
