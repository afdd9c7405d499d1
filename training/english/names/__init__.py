"""Builds the list of names, and the model that guesses a name's language."""
