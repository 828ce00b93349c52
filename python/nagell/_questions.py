"""`solve`, `fibres`, `special`, `group`, `parametrise` and `compare`."""

import json
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from nagell._answers import Answer, Comparison, Fibres, Group, Parametrisation, Solutions, Special
from nagell._derive import ProblemOptions
from nagell._loading import native
from nagell._point import Points
from nagell._problem import Arguments, fill, warn
from nagell._request import Request
from nagell._result import Result
from nagell._review import Review
from nagell._subject import Subject, subject

if TYPE_CHECKING:
    from typing_extensions import Unpack

Kind = TypeVar("Kind", bound=Answer)


class SolveOptions(ProblemOptions, total=False):
    integers: bool
    positive: bool
    given: Any
    count: int
    digits: int
    effort: int
    over: Any
    known: Any


class SpecialOptions(ProblemOptions, total=False):
    known: Any


class GroupOptions(ProblemOptions, total=False):
    known: Any
    sum: Any
    over: Any


class CompareOptions(ProblemOptions, total=False):
    strict: bool


class FibresOptions(ProblemOptions, total=False):
    over: Any
    picard_fuchs: bool


def solve(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[SolveOptions]",
) -> Solutions:
    """The solutions of some equations, with a verdict that says only what is proved.

    It takes what `derive` takes, and `integers`, `positive`, `given`, `count`, `digits`, `effort`, `over` and `known`.

    >>> found = solve("y^2 = x^3 + 17", integers=True)
    >>> found.verdict, len(found.solutions), found.solutions[-1]
    ('finite', 16, ['5234', '-378661'])
    >>> solve("y^2 = x^3 + 17", integers=True, given=["x > 50", "y > 0"]).solutions
    [['52', '375'], ['5234', '378661']]
    >>> solve("x^3 + y^3 = t^3 + 1").to_sympy().solutions[2]
    [t*(t**3 + 2)/(t**3 - 1), -(2*t**3 + 1)/(t**3 - 1)]
    """
    arguments = Arguments(variables, parameters, point, modulus, relations, options)
    arguments.allow(SolveOptions.__annotations__)
    return _ask(Solutions, native.solve, [(subject(equations), arguments)])


def fibres(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[FibresOptions]",
) -> Fibres:
    """The singular fibres of a family, or the bad primes of a curve over the rationals.

    It takes what `derive` takes, and `over` and `picard_fuchs`.

    >>> [(fibre.place, fibre.type) for fibre in fibres("y^2 = x(x - 1)(x - t)").fibres]
    [('t', 'I2'), ('t-1', 'I2'), ('infinity', 'I2*')]
    """
    arguments = Arguments(variables, parameters, point, modulus, relations, options)
    arguments.allow(FibresOptions.__annotations__)
    return _ask(Fibres, native.fibres, [(subject(equations), arguments)])


def special(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[SpecialOptions]",
) -> Special:
    """The members of a family that have more torsion, a section of finite order, or complex multiplication.

    It takes what `derive` takes, and `known`. Each substitution can be given to any call as `set`.

    >>> [entry.substitutions for entry in special("y^2 = x^3 + k").larger if entry.group == [6]]
    [[{'k': 'u^6'}]]
    """
    arguments = Arguments(variables, parameters, point, modulus, relations, options)
    arguments.allow(SpecialOptions.__annotations__)
    return _ask(Special, native.special, [(subject(equations), arguments)])


def group(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[GroupOptions]",
) -> Group:
    """The sums of some known points, and their orders, heights and relations.

    It takes what `derive` takes, and `known`, `sum` and `over`. `known` is a list of points, and `sum` a list of their
    combinations. Either may be a dict, whose keys are the names.

    >>> found = group("y^2 = x^3 + 17", known={"P": (-2, 3), "Q": (2, 5), "R": (4, 9)}, sum={"D": "2P - Q"})
    >>> found.points[3].input, found.relations
    (['-1', '-4'], [[1, -1, -1]])
    """
    arguments = Arguments(variables, parameters, point, modulus, relations, options)
    arguments.allow(GroupOptions.__annotations__)
    return _ask(Group, native.group, [(subject(equations), arguments)])


def parametrise(
    equations: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[ProblemOptions]",
) -> Parametrisation:
    """A one-to-one parametrisation of a curve of genus 0, with its inverse; or the reason why there is none.

    It takes what `derive` takes.

    >>> parametrise("y^2 = x^3 + x^2").parametrisation
    ['t^2-1', 't^3-t']
    >>> parametrise("x^2 + y^2 = 3").obstructions
    ['2', '3']
    """
    arguments = Arguments(variables, parameters, point, modulus, relations, options)
    arguments.allow(ProblemOptions.__annotations__)
    return _ask(Parametrisation, native.parametrise, [(subject(equations), arguments)])


def compare(
    first: Any,
    second: Any,
    variables: Any = None,
    parameters: Any = None,
    point: Any = None,
    modulus: Any = None,
    relations: Any = None,
    **options: "Unpack[CompareOptions]",
) -> Comparison:
    """Whether two curves are the same, and if not, how they are related.

    Each is what `derive` takes, the path of a problem file, or a saved result: a `Result`, a dict, JSON or its path.
    `point` is the first's, and the other keywords are for both. Two saved results of one command, tables too, get a
    `review`. With `strict`, the comparison is true only if the second proves all that the first did.

    >>> compare("u^3 + v^3 = n", "y^2 = x^3 - 432n^2").forward[0]
    '12*n/(u+v)'
    >>> compare("y^2 = x^3 + 1", "y^2 = x^3 + 2").degree
    6
    """
    arguments = Arguments(variables, parameters, point, modulus, relations, options)
    arguments.allow(CompareOptions.__annotations__)
    operands = [(_operand("first", first), arguments), (_operand("second", second), replace(arguments, point=None))]
    return _ask(Comparison, native.compare, operands)


def _operand(name: str, value: Any) -> Subject:
    if isinstance(value, Result | Answer | Points | Review):
        value = value.to_json()
    elif isinstance(value, Mapping):
        value = json.dumps(dict(value))
    if isinstance(value, str) and value.lstrip().startswith("{") and '"format"' in value:
        return Subject(Request(path=name, contents=value.encode(errors="replace")))
    return subject(Path(value) if isinstance(value, str) and value.endswith((".toml", ".json")) else value)


def _ask(kind: type[Kind], call: Callable[..., native.Answer], problems: list[tuple[Subject, Arguments]]) -> Kind:
    first, _ = problems[0]
    for curve, arguments in problems:
        curve.words = first.words
        fill(curve, arguments)
    make = partial(_native_call, call.__name__, *(curve.request for curve, _ in problems))
    answer = kind(make, first.words, (first.sage_ring, first.sage_curve))
    warn(answer._native.warnings())
    return answer


def _native_call(name: str, *requests: Request) -> Any:
    """Looks the native call up by its name, so that unpickling loads the native module through `_loading`."""
    return getattr(native, name)(*requests)
