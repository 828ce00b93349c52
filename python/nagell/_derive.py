"""From the caller's arguments to a result."""

import re
import warnings
from collections.abc import Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypedDict

from nagell import _from_sage, _notation
from nagell._context import Context
from nagell._errors import ReadingWarning, UnreadableError
from nagell._request import Request, count, limits
from nagell._result import Result
from nagell._vocabulary import Vocabulary, integer

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    set: Any
    form: str
    steps: bool
    until: int | None
    invariants: bool
    height: int | None
    adjoin: bool
    covering: bool
    max_terms: int | None
    time_limit: float | None


def derive(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[Options]",
) -> Result:
    """The Weierstrass form of a curve of genus one, with the maps there and back.

    `equations` is one or a list: strings in any notation of the command, SymPy expressions or `Eq`, or Sage's
    polynomials, expressions, ideals or curves. `variables` and `parameters` are symbols or their names, and are
    otherwise read off a Sage ring, or inferred. `point` is the base point: its coordinates, or a dict of some of
    them. `modulus` is a prime, and each of `relations` adjoins a root.

    The other keywords are the command's options: `set` (a dict), `form`, `steps`, `until`, `invariants`, `height`,
    `adjoin`, `covering`, `max_terms` and `time_limit`. The limits hold for each later call on the result too.

    >>> derive(["x^2 + n = y^2", "x^2 - n = z^2"], set={"n": 5}).equation
    'y^2=x*(x-5)*(x+5)'
    >>> derive("3x^3 + 4y^3 + 5z^3").kind, derive("3x^3 + 4y^3 + 5z^3", modulus=101).kind
    ('jacobian', 'isomorphism')
    """
    return _solve(Request(), _notation.items(equations), variables, parameters, point, modulus, relations, options)


def derive_file(
    path: str | PathLike[str],
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[Options]",
) -> Result:
    """As `derive`, for a problem file. The keywords override it."""
    return _solve(Request(path=path), [], variables, parameters, point, modulus, relations, options)


def derive_example(name: str, point: Any = None, modulus: Any = None, **options: "Unpack[Options]") -> Result:
    """As `derive`, for a built-in problem.

    >>> derive_example("progression").equation
    'y^2=x*(x+k*m)*(x+(k+l)*(l+m))'
    """
    return _solve(Request(example=name), [], None, None, point, modulus, None, options)


def _solve(
    request: Request,
    given: list[Any],
    variables: Any,
    parameters: Any,
    point: Any,
    modulus: Any,
    relations: Any,
    options: Options,
) -> Result:
    _set_options(request, options)
    words = Vocabulary()
    equations = [equation for value in given for equation in _from_sage.equations_of(value)]
    request.equations = [_notation.write(equation, words) for equation in equations]
    request.variables, request.parameters = _names(variables, words), _names(parameters, words)
    request.point = None if point is None else _notation.point(point, words)
    request.relations = [_notation.write(relation, words) for relation in _notation.items(relations)]
    values = options.get("set")
    is_dict = isinstance(values, Mapping)
    request.set = (
        _notation.assignments(values or {}, words)
        if is_dict
        else [_notation.write(v, words) for v in _notation.items(values)]
    )

    curve = given[0] if len(given) == 1 and _from_sage.is_a(given[0], "AlgebraicScheme_subscheme") else None
    roles = _from_sage.roles(equations, curve is not None, [*request.parameters, *_taken(request)], words)
    if roles:
        request.variables = request.variables or roles.variables or []
        declared = request.variables + request.parameters + _adjoined(request, roles.parameters)
        request.parameters += [name for name in roles.parameters if name not in declared]
    _set_field(request, modulus, words)
    request.symbols = list(words.names.values())

    context = Context(request, words, roles.ring if roles else None, curve)
    for warning in context.derivation.warnings():
        warnings.warn(warning, ReadingWarning, stacklevel=3)
    return Result(context)


def _set_options(request: Request, options: Options) -> None:
    if unknown := sorted(options.keys() - Options.__annotations__.keys()):
        raise TypeError(f"unexpected keyword {unknown[0]!r}; the options are {', '.join(Options.__annotations__)}")
    until, height = options.get("until"), options.get("height")
    request.form = str(options.get("form", "auto"))
    request.steps = count("until", until, 0, 8) if until is not None else 8 if options.get("steps") else None
    request.height = None if height is None else count("height", height, 0, 2**63)
    request.invariants = bool(options.get("invariants"))
    request.adjoin = bool(options.get("adjoin"))
    request.covering = bool(options.get("covering"))
    request.limits = limits(options.get("max_terms"), options.get("time_limit"))


def _names(symbols: Any, words: Vocabulary) -> list[str]:
    texts = [_notation.name(symbol, words) for symbol in _notation.items(symbols)]
    # As in SymPy's and Sage's own calls, spaces may part plain names.
    return [
        name for text in texts for name in (re.findall(r"\w+", text) if re.fullmatch(r"[\w\s,]*", text) else [text])
    ]


def _taken(request: Request) -> list[str]:
    """The names that are set or stand in a relation, and so are no variables."""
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
