"""The passes over a body. Each takes the lines still to be spoken, and marks some as omitted."""
