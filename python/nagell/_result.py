"""The result of `derive`."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from nagell import _notation, _notebook, _schema, _to_sage, _to_sympy
from nagell._context import Context
from nagell._errors import UnsuitableError
from nagell._loading import native
from nagell._point import Point, Points
from nagell._record import read, typed
from nagell._request import count, format_name
from nagell._subject import HasSubject, Subject


class Result(HasSubject):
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

    def _subject(self) -> Subject:
        own = self._context
        return Subject.of(own.request, own.words, own.sage_ring, own.sage_curve, self.variables)

    @property
    def kind(self) -> _schema.Kind:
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
    def discriminant(self) -> str:
        """The model's discriminant, factored."""
        return self._context.invariants[0]

    @property
    def j(self) -> str:
        """The j-invariant, factored."""
        return self._context.invariants[1]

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
    def target(self) -> _schema.Target | None:
        """The named form that `to` asked for: `name`, `equation`, `variables`, `coefficients`, `forward`, `inverse`."""
        if self._context.request.to is None:
            return None
        target: _schema.Target = typed(read(self.to_json()).target, _schema.Target)
        return target

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> "Result":
        """The result for the member of the family at which some parameters have these values. The member is derived afresh
        with the same options, so its model is the shortest for that member.

        >>> import nagell
        >>> nagell.derive("y^2 = x^3 + n").subs(n=17 * 2**6).equation
        'y^2=x^3+17'
        """
        own, words = self._context, self._context.words.copy()
        assignments = _notation.assignments({**(values or {}), **named}, words)
        new_relations = [relation for name, relation in words.relations.items() if name not in own.words.relations]
        request = replace(
            own.request,
            variables=self.variables,
            symbols=list(words.names.values()),
            set=own.request.set + assignments,
            relations=own.request.relations + new_relations,
        )
        member = Context(request, words, own.sage_ring)
        point = None if member.derivation.is_isomorphism() else self._derivation.base_point()
        if point is not None:
            # The family's point may be too large for the search to find on the member.
            with contextlib.suppress(UnsuitableError):
                member = Context(replace(request, point=",".join(point)), words, own.sage_ring)
        return Result(member)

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
