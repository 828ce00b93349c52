"""One call for each member of a family."""

import math
import os
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, overload

from nagell import _notation, _table
from nagell._derive import Options
from nagell._errors import Error, LimitError, UnreadableError
from nagell._problem import warn
from nagell._questions import FibresOptions, GroupOptions, SolveOptions
from nagell._request import format_name
from nagell._vocabulary import Vocabulary

Found = TypeVar("Found")

MOST_ROWS = 10_000_000
# The number of rows by which each thread may be ahead of the row that is taken next. This bounds the memory.
AHEAD = 4
KEYWORDS = {
    *("variables", "parameters", "point", "modulus", "relations"),
    *Options.__annotations__,
    *SolveOptions.__annotations__,
    *FibresOptions.__annotations__,
    *GroupOptions.__annotations__,
}
# The test of Miller and Rabin with these bases decides every number below 10^24. A larger number that passes it and is no
# prime is a row with its error.
WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


@dataclass(frozen=True)
class Row(Generic[Found]):
    """The `values` of one member, and its `result`; or the `error` with which it was refused."""

    values: dict[str, Any]
    result: Found | None = None
    error: Error | None = None


@dataclass(frozen=True)
class Rows(Sequence[Row[Found]]):
    """The rows of `each`, in order. They are worked out as they are taken, and are not kept: `list` keeps them."""

    call: Callable[..., Found]
    arguments: tuple[Any, ...]
    options: dict[str, Any]
    axes: dict[str, Sequence[Any]]

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    @overload
    def __getitem__(self, index: int) -> Row[Found]: ...

    @overload
    def __getitem__(self, index: slice) -> list[Row[Found]]: ...

    def __getitem__(self, index: int | slice) -> Row[Found] | list[Row[Found]]:
        chosen = range(len(self))[index]
        return list(self._rows(chosen)) if isinstance(chosen, range) else self._row(chosen)

    def __iter__(self) -> Iterator[Row[Found]]:
        return self._rows(range(len(self)))

    def format(self, format: str = "text", *, columns: Any = None, only: Any = None, fragment: bool = False) -> str:
        """The table that the command prints: "text", "json", "csv", "latex" or "html". It works the rows out afresh.

        `columns` is a list of names, and `only` a list of conditions such as "rank>=2".

        >>> import nagell
        >>> rows = each(nagell.fibres, "y^2 = x^3 + n", n=range(1, 4))
        >>> rows.format("csv", columns=["n", "conductor"], only="conductor<2000").split()
        ['n,conductor', '1,36', '2,1728']
        """
        command, request = _table.family(self.call, self.arguments, self.options)
        request.columns, request.only = ([str(own) for own in _notation.items(given)] for given in (columns, only))
        text, remarks = _table.write(command, request, self.axes, format_name(format, fragment))
        warn(remarks, helpers=0)
        return text

    def _rows(self, numbers: range) -> Iterator[Row[Found]]:
        threads = os.cpu_count() or 1
        pool, running = ThreadPoolExecutor(threads), deque[Future[Row[Found]]]()
        try:
            for number in numbers:
                running.append(pool.submit(self._row, number))
                if len(running) > AHEAD * threads:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _row(self, number: int) -> Row[Found]:
        values: dict[str, Any] = {}
        for names, axis in reversed(self.axes.items()):
            number, place = divmod(number, len(axis))
            entries = axis[place] if "," in names else [axis[place]]
            values = dict(zip(map(str.strip, names.split(",")), entries, strict=True)) | values
        given = self.options.get("set")
        if given is None or isinstance(given, Mapping):
            assignments: Any = {**(given or {}), **values}
        else:
            assignments = [*_notation.items(given), *_notation.assignments(values, Vocabulary())]
        try:
            return Row(values, self.call(*self.arguments, **self.options | {"set": assignments}))
        except Error as error:
            return Row(values, error=error.with_traceback(None))


def each(call: Callable[..., Found], /, *arguments: Any, **keywords: Any) -> Rows[Found]:
    """Calls `derive`, `solve` or another question for each value of some parameters, on every core.

    A keyword that is no option names a parameter, and gives its values. Several make a grid, whose last varies fastest.
    A keyword such as "k,l" gives a list of tuples. If `modulus` is the name of a keyword, each row has its own prime, and
    what is no prime is left out of a range.

    >>> import nagell
    >>> rows = each(nagell.fibres, "y^2 = x^3 + n", n=range(-1, 2))
    >>> [row.result.conductor if row.result else "singular" for row in rows]
    ['144', 'singular', '36']
    """
    named = {name: values for name, values in keywords.items() if name not in KEYWORDS}
    if not named:
        raise UnreadableError("no parameter is given values", ["add a keyword such as n=range(1, 101)"])
    axes = {name: values if isinstance(values, range) else _notation.items(values) for name, values in named.items()}
    if math.prod(len(axis[: MOST_ROWS + 1]) for axis in axes.values()) > MOST_ROWS:
        raise LimitError("the table would have more than ten million rows", ["split it into several calls"])
    options = {name: value for name, value in keywords.items() if name in KEYWORDS}
    return Rows(call, arguments, options, {names: _rows_of(names, axis, options) for names, axis in axes.items()})


def _rows_of(names: str, axis: Sequence[Any], options: Mapping[str, Any]) -> Sequence[Any]:
    """The values of an axis that have a row."""
    if "," in names:
        tuples = [_notation.items(entry) for entry in axis]
        if any(len(entry) != len(names.split(",")) for entry in tuples):
            raise UnreadableError(f"each tuple must have one value for each of {names}")
        return tuples
    is_modulus = isinstance(axis, range) and str(options.get("modulus")) == names
    return [n for n in axis if _may_be_prime(n)] if is_modulus else axis


def _may_be_prime(n: int) -> bool:
    if n <= WITNESSES[-1]:
        return n in WITNESSES
    # n - 1 is an odd number times 2**twos. The bitwise "and" keeps the lowest bit of n - 1 that is set.
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    odd = (n - 1) >> twos
    return all(pow(a, odd, n) == 1 or any(pow(a, odd << k, n) == n - 1 for k in range(twos)) for a in WITNESSES)
