"""Derives the MULTIVOX inventory from our Arabic voice."""
