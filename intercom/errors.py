"""`IntercomError`, whose text is shown to users."""


class IntercomError(Exception):
    """A fault that its reader can fix. The message gives the cause, then the remedy."""
