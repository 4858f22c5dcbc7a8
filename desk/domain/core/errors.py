"""Failures that a user can be told about. Each one's text is a finished sentence."""


class DeskError(Exception):
    pass


class Refused(DeskError):
    """The request was understood, and the answer is no."""


class Unreadable(DeskError):
    """The input could not be understood."""
