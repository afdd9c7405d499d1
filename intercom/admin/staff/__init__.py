"""Profiles from a staff list."""
