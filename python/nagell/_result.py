"""The result of `derive`."""

from functools import cached_property
from typing import Any

from nagell import _notebook, _to_sage, _to_sympy
from nagell._context import Context
from nagell._loading import native
from nagell._point import Point, Points
from nagell._record import Record, read
from nagell._request import count, format_name


class Result:
    """A Weierstrass model, with the maps there and back. Formulas and coordinates are strings in plain infix;
    `to_sympy` and `to_sage` give them as objects.

    >>> import nagell
    >>> result = nagell.derive("x^3 + y^3 = 9", point=(1, -1, 0))
    >>> result
    <nagell.Result isomorphism: y^2+y=x^3-1>
    >>> result.back(result.forward((1, 2)))
    ['1', '2']
    >>> result.points().torsion
    []
    """

    def __init__(self, context: Context) -> None:
        self._context = context

    @property
    def _derivation(self) -> native.Derivation:
        return self._context.derivation

    @property
    def kind(self) -> str:
        """Either "isomorphism", or "jacobian", which has no maps."""
        return "isomorphism" if self._derivation.is_isomorphism() else "jacobian"

    @property
    def a(self) -> list[str]:
        """The model's coefficients a1, a2, a3, a4 and a6."""
        return self._derivation.coefficients()

    @cached_property
    def equation(self) -> str:
        """The model's equation."""
        return self._derivation.equation()

    @property
    def variables(self) -> list[str]:
        """The input's variables, in the order of a point's coordinates."""
        return self._derivation.variables()

    @property
    def parameters(self) -> list[str]:
        """The input's parameters."""
        return self._derivation.parameters()

    @property
    def notes(self) -> list[str]:
        """Remarks that qualify the result."""
        return self._derivation.notes()

    @property
    def obstructions(self) -> list[str] | None:
        """For a curve over the rationals with no known point, the places where it has none: "real", and primes."""
        return self._derivation.obstructions()

    @property
    def target(self) -> Record | None:
        """The named form that `to` asked for: `name`, `equation`, `variables`, `coefficients`, `forward`, `inverse`."""
        return None if self._context.request.to is None else Record(read(self.to_json()).target)

    def forward(self, point: Any) -> list[str]:
        """The image [X, Y, Z] of a point of the input; at a singular point, that of the first rational branch."""
        return self.branches(point)[0].curve

    def point(self, coordinates: Any) -> Point:
        """The point of the input with these coordinates, which can be added to others. At a singular point it is the first
        rational branch."""
        return self.branches(coordinates)[0]

    def branches(self, point: Any) -> Points:
        """The image of each rational branch through a point of the input."""
        return Points(*self._context.map("forward", point))

    def back(self, point: Any) -> list[str]:
        """The point that goes to (x, y) or (X, Y, Z). At infinity, an affine point has one more coordinate, 0."""
        return Points(*self._context.map("back", point))[0].input

    def points(self, multiples: int = 0) -> Points:
        """Small points and the torsion, and then their multiples up to `multiples`."""
        return Points(self._context, self._derivation.points(count("multiples", multiples, 0, 2**32 - 1)))

    def format(self, format: str = "text", *, fragment: bool = False) -> str:
        """What the command prints: "text", "json", "latex", "html", "gp", "sage" or "magma". With `fragment`, LaTeX is
        the body alone."""
        return self._derivation.format(format_name(format, fragment))

    def to_json(self) -> str:
        """The same as `format("json")`."""
        return self.format("json")

    def to_sympy(self) -> _to_sympy.SympyModel:
        """The model and the maps in SymPy, with the caller's own symbols."""
        return _to_sympy.SympyModel(self._context)

    def to_sage(self) -> _to_sage.SageModel:
        """The model and the maps in Sage, over the caller's own field."""
        return _to_sage.SageModel(self._context)

    def __repr__(self) -> str:
        return f"<nagell.Result {self.kind}: {_notebook.clipped(self.equation)}>"

    def _repr_latex_(self) -> str:
        if len(self.equation) > _notebook.LATEX_LIMIT:
            shown = rf"\text{{A Weierstrass model of {len(self.equation):,} characters, in {len(self.parameters)} parameters}}"
        else:
            shown = self._derivation.latex_equation()
        modulus = self._context.field[0]
        remarks = [rf"\pmod{{{modulus}}}"] if modulus and modulus.bit_length() < 1000 else []
        remarks += [] if self._derivation.is_isomorphism() else [r"\quad\text{(the Jacobian)}"]
        return rf"$\displaystyle {' '.join([shown, *remarks])}$"

    def _repr_html_(self) -> str | None:
        """The working, if it was asked for. Otherwise a notebook takes the LaTeX."""
        if self._context.request.steps is None:
            return None
        if len(self.equation) > _notebook.LATEX_LIMIT:
            return _notebook.summary(f"The model alone has {len(self.equation):,} characters.")
        return _notebook.fragment(self.format("html"))
