"""The table that the command's `--each` writes, for the rows of `each`."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from nagell import _notation
from nagell._derive import Options, ProblemOptions, derive, derive_example, derive_file
from nagell._errors import UnreadableError
from nagell._loading import native
from nagell._problem import Arguments, fill
from nagell._questions import (
    FibresOptions,
    GroupOptions,
    SolveOptions,
    SpecialOptions,
    fibres,
    group,
    parametrise,
    solve,
    special,
)
from nagell._request import Request
from nagell._subject import Subject, subject
from nagell._vocabulary import Vocabulary

# The command behind each call that a table can hold, and the options of that call.
QUESTIONS: dict[Callable[..., Any], tuple[str, Any]] = {
    derive: ("derive", Options),
    derive_example: ("derive", Options),
    derive_file: ("derive", Options),
    solve: ("solve", SolveOptions),
    fibres: ("fibres", FibresOptions),
    special: ("special", SpecialOptions),
    group: ("group", GroupOptions),
    parametrise: ("parametrise", ProblemOptions),
}


def family(call: Callable[..., Any], arguments: tuple[Any, ...], keywords: Mapping[str, Any]) -> tuple[str, Request]:
    """The name of the command behind a call, and the request for the whole family."""
    if call not in QUESTIONS:
        raise UnreadableError("only the rows of one of nagell's own questions can be written as a table")
    command, options = QUESTIONS[call]
    bound = inspect.signature(call).bind(*arguments, **keywords).arguments
    if call is derive_example:
        curve = Subject(Request(example=bound["name"]))
    elif call is derive_file:
        curve = Subject(Request.of_file(bound["path"]))
    else:
        curve = subject(bound["equations"])
    variables, parameters, point, modulus, relations = map(
        bound.get, ("variables", "parameters", "point", "modulus", "relations")
    )
    given = Arguments(variables, parameters, point, modulus, relations, bound.get("options", {}))
    given.allow(options.__annotations__)
    fill(curve, given)
    return command, curve.request


def axis(names: str, values: Sequence[Any]) -> str:
    """The values of one parameter, or the tuples of several, as `--each` takes them."""
    if isinstance(values, range) and values.step == 1:
        return f"{names}={values.start}..{values.stop - 1}"
    separator = ";" if "," in names else ","
    rows = (",".join(map(_cell, _notation.items(row))) for row in values)
    return f"{names}={separator.join(rows)}"


def _cell(value: Any) -> str:
    """One value as the table shows it. A number that stands alone needs no brackets."""
    text = _notation.write(value, Vocabulary())
    return text.strip("()") if re.fullmatch(r"\([-\d/]+\)", text) else text


def write(command: str, request: Request, axes: Mapping[str, Sequence[Any]], format: str) -> tuple[str, list[str]]:
    """The table, and the warnings about its rows."""
    return native.table(command, request, [axis(names, values) for names, values in axes.items()], format)
