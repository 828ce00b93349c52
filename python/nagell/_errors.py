"""One exception for each kind of error."""

from collections.abc import Sequence
from typing import NamedTuple


class Place(NamedTuple):
    """A stretch of the input: the file or keyword, the line and column from 1, and what stands there."""

    origin: str
    line: int
    column: int
    text: str


class Error(Exception):
    """Why there is no result.

    >>> import nagell
    >>> try:
    ...     nagell.derive("y^2 = x^3 + (a")
    ... except nagell.Error as error:
    ...     error.message, error.place.column, error.hints
    ('this bracket is never closed', 13, ['add )'])
    """

    __module__ = "nagell"

    def __init__(
        self, message: str, hints: Sequence[str] = (), place: Place | None = None, rendered: str | None = None
    ) -> None:
        super().__init__(rendered or "\nhint: ".join([message, *hints]))
        self.message = message
        self.hints = list(hints)
        self.place = place


class UnreadableError(Error, ValueError):
    """The input cannot be read."""

    __module__ = "nagell"


class UnsuitableError(Error, ValueError):
    """The equations are not a curve of genus one, a point is not on the curve, or the field is not a field."""

    __module__ = "nagell"


class LimitError(Error):
    """The input, the work or the time is past a limit."""

    __module__ = "nagell"


class MethodError(LimitError):
    """A method did not succeed on this input, and no higher limit would help."""

    __module__ = "nagell"


class BugError(Error):
    """A result failed its own check and was withheld. Please report it."""

    __module__ = "nagell"


class ReadingWarning(UserWarning):
    """A reading of the input that was kept, but that may surprise."""

    __module__ = "nagell"


def inexact(value: object) -> UnreadableError:
    hint = 'give an exact number, such as Fraction(1, 2), Rational(1, 2), QQ(1)/2 or the string "0.5"'
    return UnreadableError(f"{value} is a float, and nagell works exactly", [hint])


def foreign(value: object, what: str = "a polynomial, a quotient of two, or a root") -> UnreadableError:
    return UnreadableError(f"{str(value)[:80]}, of type {type(value).__name__}, is not {what}")
