"""The exceptions and warnings."""

import inspect
import warnings


class GraphveilError(Exception):
    """The program could not do what was asked. The message is its own."""


class InputError(GraphveilError, ValueError):
    """The network, a list or a plan is bad or does not fit, or a file cannot be read or written."""


class UsageError(GraphveilError, ValueError):
    """A keyword has a wrong value, or does not go with another."""


class GraphveilWarning(UserWarning):
    """The base of all graphveil's warnings."""


class DoubtWarning(GraphveilWarning):
    """A guess could be wrong, or a result may not mean what it seems to."""


class ShortfallWarning(GraphveilWarning):
    """A plan misses a floor or a goal. It is the best that was found, and its `shortfall` says what it misses."""


def warn(message: str, category: type[GraphveilWarning] = DoubtWarning) -> None:
    """Warn at the line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
