"""`derive`, for equations, a file or an example."""

from os import PathLike
from typing import TYPE_CHECKING, Any, TypedDict

from nagell._context import Context
from nagell._problem import Arguments, fill, warn
from nagell._request import Request
from nagell._result import Result
from nagell._subject import Subject, subject

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ProblemOptions(TypedDict, total=False):
    set: Any
    form: str
    height: int | None
    adjoin: bool
    max_terms: int | None
    time_limit: float | None


class Options(ProblemOptions, total=False):
    steps: bool
    until: int | None
    invariants: bool
    covering: bool
    to: str | None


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
    polynomials, expressions, ideals or curves. An earlier result may stand in their place, here and in every other call.
    `variables` and `parameters` are symbols or their names, and are otherwise read off a Sage ring, or inferred. `point`
    is the base point: its coordinates, or a dict of some of them. `modulus` is a prime, and each of `relations` adjoins a
    root.

    The other keywords are the command's options: `set` (a dict), `form`, `steps`, `until`, `invariants`, `height`,
    `adjoin`, `covering`, `to`, `max_terms` and `time_limit`. The limits hold for each later call on the result too.

    >>> derive(["x^2 + n = y^2", "x^2 - n = z^2"], set={"n": 5}).equation
    'y^2=x*(x-5)*(x+5)'
    >>> derive("3x^3 + 4y^3 + 5z^3").kind, derive("3x^3 + 4y^3 + 5z^3", modulus=101).kind
    ('jacobian', 'isomorphism')
    """
    return _derived(subject(equations), Arguments(variables, parameters, point, modulus, relations, options))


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
    return _derived(
        Subject(Request.of_file(path)), Arguments(variables, parameters, point, modulus, relations, options)
    )


def derive_example(name: str, point: Any = None, modulus: Any = None, **options: "Unpack[Options]") -> Result:
    """As `derive`, for a built-in problem.

    >>> derive_example("progression").equation
    'y^2=x*(x+k*m)*(x+(k+l)*(l+m))'
    """
    return _derived(Subject(Request(example=name)), Arguments(None, None, point, modulus, None, options))


def _derived(curve: Subject, arguments: Arguments) -> Result:
    arguments.allow(Options.__annotations__)
    fill(curve, arguments)
    context = Context(curve.request, curve.words, curve.sage_ring, curve.sage_curve)
    warn(context.derivation.warnings())
    return Result(context)
