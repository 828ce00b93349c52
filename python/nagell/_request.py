"""A problem and its options, in nagell's notation: what the native module takes."""

import math
import operator
from dataclasses import dataclass, field
from os import PathLike, fspath
from typing import Any, TypeAlias

from nagell._errors import UnreadableError

LONGEST_FILE = 256 << 20

# The values of max_terms and time_limit.
Limits: TypeAlias = tuple[int | None, float | None]


@dataclass
class Request:
    equations: list[str] = field(default_factory=list)
    path: str | PathLike[str] | None = None
    contents: bytes | None = None
    example: str | None = None
    variables: list[str] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)
    symbols: list[str] = field(default_factory=list)
    point: str | None = None
    other_points: list[str] = field(default_factory=list)
    set: list[str] = field(default_factory=list)
    modulus: str | None = None
    relations: list[str] = field(default_factory=list)
    form: str = "auto"
    steps: int | None = None
    invariants: bool = False
    height: int | None = None
    adjoin: bool = False
    covering: bool = False
    to: str | None = None
    integers: bool = False
    positive: bool = False
    given: list[str] = field(default_factory=list)
    count: int | None = None
    digits: int | None = None
    effort: int | None = None
    over: str | None = None
    picard_fuchs: bool = False
    known: list[str] = field(default_factory=list)
    sums: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    only: list[str] = field(default_factory=list)
    strict: bool = False
    limits: Limits = (None, None)

    @staticmethod
    def of_file(path: str | PathLike[str]) -> "Request":
        """Reads the file's bytes, so that a pickle does not depend on the file. The native module reports failures."""
        try:
            with open(fspath(path), "rb") as file:
                return Request(path=path, contents=file.read(LONGEST_FILE + 1))
        except (OSError, ValueError):
            return Request(path=path)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Gives each option that the pickle of an earlier release lacks its default."""
        self.__dict__.update(Request().__dict__ | state)


def format_name(format: str, fragment: bool) -> str:
    """The name under which the native module knows a format, or its body alone."""
    return f"{format} fragment" if fragment else format


def count(keyword: str, value: Any, least: int, most: int) -> int:
    try:
        if least <= operator.index(value) <= most:
            return operator.index(value)
    except TypeError:
        pass
    raise UnreadableError(f"`{keyword}` must be an integer from {least} to {most}")


def limits(max_terms: int | None, time_limit: float | None) -> Limits:
    try:
        seconds = None if time_limit is None else float(time_limit)
    except (TypeError, ValueError, OverflowError):
        seconds = math.nan
    if seconds is not None and not seconds > 0:
        raise UnreadableError("`time_limit` must be a positive number of seconds")
    return None if max_terms is None else count("max_terms", max_terms, 1, 2**40), seconds
