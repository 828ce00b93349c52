"""From the caller's arguments to a request."""

import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

from nagell import _from_sage, _notation
from nagell._errors import ReadingWarning, UnreadableError
from nagell._request import Request, count, limits
from nagell._vocabulary import Vocabulary, integer


@dataclass(frozen=True)
class Arguments:
    """What every call takes beside its equations."""

    variables: Any
    parameters: Any
    point: Any
    modulus: Any
    relations: Any
    options: Mapping[str, Any]

    def allow(self, known: Iterable[str]) -> None:
        if unknown := sorted(self.options.keys() - set(known)):
            raise TypeError(f"unexpected keyword {unknown[0]!r}; the options are {', '.join(known)}")


def source(equations: Any) -> tuple[Request, list[Any]]:
    """A path is a problem file, and anything else is equations."""
    if isinstance(equations, PathLike):
        return Request.of_file(equations), []
    return Request(), _notation.items(equations)


def fill(request: Request, given: list[Any], arguments: Arguments, words: Vocabulary) -> tuple[Any, Any]:
    """Writes the arguments into the request. Returns the Sage ring and curve that they came in, if they did."""
    _set_options(request, arguments.options)
    equations = [equation for value in given for equation in _from_sage.equations_of(value)]
    request.equations = [_notation.write(equation, words) for equation in equations]
    request.variables, request.parameters = _names(arguments.variables, words), _names(arguments.parameters, words)
    request.point = None if arguments.point is None else _notation.point(arguments.point, words)
    request.relations = [_notation.write(relation, words) for relation in _notation.items(arguments.relations)]
    request.given = [_notation.write(own, words) for own in _notation.items(arguments.options.get("given"))]
    request.known = _known(arguments.options.get("known"), words)
    request.sums = _named(arguments.options.get("sum"), lambda text: _notation.write(text, Vocabulary()))
    values = arguments.options.get("set")
    if isinstance(values, Mapping):
        request.set = _notation.assignments(values, words)
    else:
        request.set = [_notation.write(value, words) for value in _notation.items(values)]

    curve = given[0] if len(given) == 1 and _from_sage.is_a(given[0], "AlgebraicScheme_subscheme") else None
    roles = _from_sage.roles(equations, curve is not None, [*request.parameters, *_taken(request)], words)
    if roles:
        request.variables = request.variables or roles.variables or []
        declared = request.variables + request.parameters + _adjoined(request, roles.parameters)
        request.parameters += [name for name in roles.parameters if name not in declared]
    _set_field(request, arguments.modulus, words)
    if (over := arguments.options.get("over")) is not None:
        request.over = _notation.name(over, words)
    request.symbols = list(words.names.values())
    return roles.ring if roles else None, curve


def warn(texts: list[str], helpers: int = 1) -> None:
    """Issues the warnings at the user's line. So many `helpers` stand between the public function and this function."""
    for text in texts:
        warnings.warn(text, ReadingWarning, stacklevel=3 + helpers)


def _set_options(request: Request, options: Mapping[str, Any]) -> None:
    def optional(keyword: str, most: int) -> int | None:
        return None if options.get(keyword) is None else count(keyword, options[keyword], 0, most)

    request.form = str(options.get("form", "auto"))
    request.to = None if options.get("to") is None else str(options["to"])
    until = optional("until", 8)
    request.steps = until if until is not None else 8 if options.get("steps") else None
    request.height = optional("height", 2**63)
    request.count, request.digits, request.effort = (optional(key, 2**31) for key in ("count", "digits", "effort"))
    for switch in ("invariants", "adjoin", "covering", "integers", "positive", "picard_fuchs", "strict"):
        setattr(request, switch, bool(options.get(switch)))
    request.limits = limits(options.get("max_terms"), options.get("time_limit"))


def _named(values: Any, write: Callable[[Any], str]) -> list[str]:
    """The text of each of some values, after its name if they are given as a dict."""
    if isinstance(values, Mapping):
        return [f"{name}={write(value)}" for name, value in values.items()]
    return [write(value) for value in _notation.items(values)]


def _known(points: Any, words: Vocabulary) -> list[str]:
    """The text of each known point. A list of coordinates is one point."""

    def is_coordinate(value: Any) -> bool:
        if isinstance(value, str):
            return not any(mark in value for mark in ",:=")
        return not isinstance(value, _notation.Located | Mapping) and len(_notation.items(value)) == 1

    if not isinstance(points, Mapping | str) and any(map(is_coordinate, _notation.items(points))):
        points = [points]
    return _named(points, lambda point: _notation.point(point, words))


def _names(symbols: Any, words: Vocabulary) -> list[str]:
    texts = [_notation.name(symbol, words) for symbol in _notation.items(symbols)]
    # As in SymPy's and Sage's own calls, spaces may separate plain names.
    return [
        name for text in texts for name in (re.findall(r"\w+", text) if re.fullmatch(r"[\w\s,]*", text) else [text])
    ]


def _taken(request: Request) -> list[str]:
    """The names that are set or stand in a relation, and so are not variables."""
    return re.findall(r"(\w+)\s*=", ",".join(request.set)) + re.findall(r"\w+", " ".join(request.relations))


def _adjoined(request: Request, parameters: list[str]) -> list[str]:
    """A relation among a ring's parameters alone adjoins the first of them."""
    symbols = [
        [name for name in re.findall(r"\b[A-Za-z]\w*", text) if name not in request.parameters]
        for text in request.relations
    ]
    return [names[0] for names in symbols if names and all(name in parameters for name in names)]


def _set_field(request: Request, modulus: Any, words: Vocabulary) -> None:
    request.relations = [*words.relations.values(), *request.relations]
    if modulus is not None:
        request.modulus = _notation.write(modulus, words)
    if words.modulus is not None:
        if request.modulus not in (None, integer(words.modulus)):
            raise UnreadableError(f"`modulus` differs from the input's own, {words.modulus}", ["leave it out"])
        request.modulus = integer(words.modulus)
