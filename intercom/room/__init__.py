"""A room box: snapclient, a screen, an LED and a button. It loads neither numpy nor numba."""
