"""Looking after a box: setting it up, and finding what is wrong with it."""
