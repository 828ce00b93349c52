"""Any of the caller's values in nagell's notation."""

import numbers
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from nagell import _from_sage, _from_sympy
from nagell._errors import UnreadableError, foreign, inexact
from nagell._vocabulary import Vocabulary, rational


class Located:
    """A point that nagell has given, which may stand wherever coordinates do."""

    input: list[str]


def is_from(system: str, value: object) -> bool:
    return any(own.__module__.partition(".")[0] == system for own in type(value).__mro__)


def write(value: Any, words: Vocabulary) -> str:
    if isinstance(value, str):
        return _checked(value)
    if isinstance(value, bool) or type(value).__name__ in ("BooleanTrue", "BooleanFalse"):
        hint = "Python's == compares at once; give lhs - rhs, Eq(lhs, rhs) or a string"
        raise UnreadableError(f"{value} is no equation and no number", [hint])
    if is_from("sage", value):
        return _from_sage.write(value, words)
    if is_from("sympy", value) and isinstance(value, sys.modules["sympy"].Basic):
        return _from_sympy.write(value, words)
    if isinstance(value, numbers.Rational) or type(value).__name__ in ("fmpz", "fmpq"):
        return rational(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Complex):
        raise inexact(value)
    if isinstance(value, Decimal) and value.is_finite():
        return rational(*value.as_integer_ratio())
    raise foreign(value, "a string, an exact number, or an object of SymPy or Sage")


def _checked(text: str) -> str:
    return text.encode(errors="replace").decode()


def items(value: Any) -> list[Any]:
    """The members of a collection, or else the one value. Sage's polynomials can be iterated, but count as one value."""
    if value is None:
        return []
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    is_single = isinstance(value, str | bytes) or _from_sage.is_a(value, "RingElement", "Parent", "Ideal_generic")
    return list(value) if isinstance(value, Iterable) and not is_single else [value]


def name(symbol: Any, words: Vocabulary) -> str:
    """The name of a symbol, or a string of names."""
    text = write(symbol, words)
    # A generator of one of Sage's rings is written as a polynomial.
    return words.name(str(symbol), str(symbol)) if is_from("sage", symbol) and str(symbol).isidentifier() else text


def assignments(values: Mapping[Any, Any], words: Vocabulary) -> list[str]:
    return [f"{name(symbol, words)}={write(value, words)}" for symbol, value in values.items()]


def point(value: Any, words: Vocabulary) -> str:
    if isinstance(value, Located):
        return ",".join(value.input)
    if isinstance(value, Mapping):
        return ",".join(assignments(value, words))
    return ",".join(write(coordinate, words) for coordinate in items(value))
