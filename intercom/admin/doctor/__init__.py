"""The checks of `intercom doctor`."""
