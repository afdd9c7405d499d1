"""Turns timed units and a voice into the synthesizer's parameters."""
