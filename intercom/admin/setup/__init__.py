"""The questions of `intercom setup`."""
