"""One call for each member of a family."""

import math
import os
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, overload

from nagell import _notation
from nagell._derive import Options
from nagell._errors import Error, LimitError, UnreadableError
from nagell._questions import FibresOptions, SolveOptions
from nagell._vocabulary import Vocabulary

MOST_ROWS = 10_000_000
# The number of rows by which each thread may be ahead of the row that is taken next. This bounds the memory.
AHEAD = 4
KEYWORDS = {
    *("variables", "parameters", "point", "modulus", "relations"),
    *Options.__annotations__,
    *SolveOptions.__annotations__,
    *FibresOptions.__annotations__,
}


@dataclass(frozen=True)
class Row:
    """The `values` of one member, and its `result`; or the `error` with which it was refused."""

    values: dict[str, Any]
    result: Any = None
    error: Error | None = None


@dataclass(frozen=True)
class Rows(Sequence[Row]):
    """The rows of `each`, in order. They are worked out as they are taken, and are not kept: `list` keeps them."""

    call: Callable[..., Any]
    arguments: tuple[Any, ...]
    options: dict[str, Any]
    axes: dict[str, Sequence[Any]]

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...

    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        chosen = range(len(self))[index]
        return list(self._rows(chosen)) if isinstance(chosen, range) else self._row(chosen)

    def __iter__(self) -> Iterator[Row]:
        return self._rows(range(len(self)))

    def _rows(self, numbers: range) -> Iterator[Row]:
        threads = os.cpu_count() or 1
        pool, running = ThreadPoolExecutor(threads), deque[Future[Row]]()
        try:
            for number in numbers:
                running.append(pool.submit(self._row, number))
                if len(running) > AHEAD * threads:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _row(self, number: int) -> Row:
        values: dict[str, Any] = {}
        for name, axis in reversed(self.axes.items()):
            number, place = divmod(number, len(axis))
            values = {name: axis[place]} | values
        given = self.options.get("set")
        if given is None or isinstance(given, Mapping):
            assignments: Any = {**(given or {}), **values}
        else:
            assignments = [*_notation.items(given), *_notation.assignments(values, Vocabulary())]
        try:
            return Row(values, self.call(*self.arguments, **self.options | {"set": assignments}))
        except Error as error:
            return Row(values, error=error.with_traceback(None))


def each(call: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Rows:
    """Calls `derive`, `solve` or another question for each value of some parameters, on every core.

    A keyword that is no option names a parameter, and gives its values. Several make a grid, whose last varies fastest.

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
    return Rows(call, arguments, options, dict(axes))
