"""How people's names are said: from a list, or by the rules of their language."""
