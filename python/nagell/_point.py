"""Points, which add, and lists of them."""

import operator
from dataclasses import dataclass, field
from typing import Any

from nagell._context import Context
from nagell._errors import UnreadableError, UnsuitableError
from nagell._loading import native
from nagell._notation import Located
from nagell._replay import FORMATS, Replay, no_other_format
from nagell._request import format_name


@dataclass(frozen=True)
class Point(Located):
    """A point of the input, its image [X, Y, Z], its order if that is known to be finite, and which branch it is.

    Points of one result add, subtract and multiply by integers. The neutral element is the base point.

    >>> import nagell
    >>> curve = nagell.derive("y^2 = x^3 + 17")
    >>> p, q = curve.point((-2, 3)), curve.point((2, 5))
    >>> (2 * p - q).input, p - q == curve.point((4, 9))
    (['-1', '-4'], True)
    """

    input: list[str]
    curve: list[str]
    order: int | None = field(default=None, compare=False)
    branch: int | None = None
    # The point's coordinates on the named form, if a form was asked for and the point is finite there.
    target: list[str] | None = None

    def _on(self, context: Context) -> "Point":
        """Ties this point to its curve. The curve is no field of the class, so that `asdict` gives only plain values."""
        self.__dict__["_context"] = context
        return self

    def __add__(self, other: "Point") -> "Point":
        return _combination([(1, self), (1, other)]) if isinstance(other, Point) else NotImplemented

    def __radd__(self, other: int) -> "Point":
        """Lets `sum` start from 0."""
        return self if other == 0 else NotImplemented

    def __sub__(self, other: "Point") -> "Point":
        return _combination([(1, self), (-1, other)]) if isinstance(other, Point) else NotImplemented

    def __neg__(self) -> "Point":
        return _combination([(-1, self)])

    def __mul__(self, multiplier: int) -> "Point":
        if not hasattr(multiplier, "__index__"):
            return NotImplemented
        return _combination([(operator.index(multiplier), self)])

    __rmul__ = __mul__


def _combination(terms: list[tuple[int, Point]]) -> Point:
    contexts: list[Any] = [point.__dict__.get("_context") for _, point in terms]
    if None in contexts:
        raise UnreadableError("this point belongs to no curve", ["make it with the method `point` of a result"])
    if any(context.origin != contexts[0].origin for context in contexts):
        raise UnsuitableError("these points belong to different results", ["take both from the same result"])
    # The coordinates of one point may have widened the field.
    context: Context = max(contexts, key=lambda own: len(own.derivation.parameters()) + len(own.field[1]))
    image, target = context.derivation.combination([(n, ",".join(point.input), point.branch) for n, point in terms])
    return Point(*image, target)._on(context)


class Points(list[Point]):
    """A list of points. `torsion` has the orders of the torsion group's cyclic factors, if it was computed.

    `singular_points` solve the equations too, but have no rational branch and so no image.
    """

    def __init__(self, context: Context, points: native.Points) -> None:
        pairs = zip(points.images(), points.targets(), strict=True)
        super().__init__(Point(*image, target)._on(context) for image, target in pairs)
        self.torsion, self.singular_points = points.torsion(), points.singular_points()
        self._points = points

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_points": Replay(self._points, FORMATS, no_other_format)}

    def format(self, format: str = "text", *, fragment: bool = False) -> str:
        """What the command prints: "text", "json", "latex" or "html". With `fragment`, LaTeX is the body alone."""
        return self._points.format(format_name(format, fragment))

    def to_json(self) -> str:
        """The same as `format("json")`."""
        return self.format("json")
