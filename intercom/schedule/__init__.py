"""Decides when bells ring and which message plays next."""
