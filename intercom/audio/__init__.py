"""Plays samples on loudspeakers and network outputs, or writes them to files."""
