"""From the caller's arguments to a request."""

import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from nagell import _from_sage, _notation
from nagell._errors import ReadingWarning, UnreadableError
from nagell._request import Request, count, limits
from nagell._subject import Subject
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


def fill(subject: Subject, arguments: Arguments) -> None:
    """Writes the equations and the arguments into the subject's request. The arguments add to what an earlier result has
    put there, or replace it."""
    request, words, options = subject.request, subject.words, arguments.options

    def texts(values: Any) -> list[str]:
        return [_notation.write(value, words) for value in _notation.items(values)]

    _set_options(request, options)
    equations = [equation for value in subject.equations for equation in _from_sage.equations_of(value)]
    request.equations = request.equations + texts(equations)
    request.variables = _names(arguments.variables, words) or request.variables
    request.parameters = _names(arguments.parameters, words) or request.parameters
    if arguments.point is not None:
        request.point = _notation.point(arguments.point, words)
    request.relations = request.relations + texts(arguments.relations)
    request.given = texts(options.get("given"))
    request.known = _known(options.get("known"), words)
    request.sums = _named(options.get("sum"), lambda text: _notation.write(text, Vocabulary()))
    values = options.get("set")
    request.set = request.set + (_notation.assignments(values, words) if isinstance(values, Mapping) else texts(values))

    if len(subject.equations) == 1 and _from_sage.is_a(subject.equations[0], "AlgebraicScheme_subscheme"):
        subject.sage_curve = subject.equations[0]
    roles = _from_sage.roles(equations, subject.sage_curve is not None, [*request.parameters, *_taken(request)], words)
    if roles:
        subject.sage_ring = roles.ring
        request.variables = request.variables or roles.variables or []
        declared = request.variables + request.parameters + _adjoined(request, roles.parameters)
        request.parameters = request.parameters + [name for name in roles.parameters if name not in declared]
    _set_field(request, arguments.modulus, words)
    if (over := options.get("over")) is not None:
        request.over = _notation.name(over, words)
    request.symbols = list(words.names.values())


def warn(texts: list[str], helpers: int = 1) -> None:
    """Issues the warnings at the user's line. So many `helpers` stand between the public function and this function."""
    for text in texts:
        warnings.warn(text, ReadingWarning, stacklevel=3 + helpers)


def _set_options(request: Request, options: Mapping[str, Any]) -> None:
    def optional(keyword: str, most: int) -> int | None:
        return None if options.get(keyword) is None else count(keyword, options[keyword], 0, most)

    request.form = str(options.get("form", request.form))
    request.to = None if options.get("to") is None else str(options["to"])
    until = optional("until", 8)
    request.steps = until if until is not None else 8 if options.get("steps") else None
    if "height" in options:
        request.height = optional("height", 2**63)
    request.count, request.digits, request.effort = (optional(key, 2**31) for key in ("count", "digits", "effort"))
    for switch in ("invariants", "adjoin", "covering", "integers", "positive", "picard_fuchs", "strict"):
        setattr(request, switch, bool(options.get(switch, getattr(request, switch))))
    max_terms, time_limit = request.limits
    request.limits = limits(options.get("max_terms", max_terms), options.get("time_limit", time_limit))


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
