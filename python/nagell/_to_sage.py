"""A result in Sage's objects."""

import importlib
from typing import Any, Literal

from nagell import _from_sage, _schema
from nagell._context import Context
from nagell._errors import UnsuitableError
from nagell._tree import Algebra, Tree, names_in, parsed


def _sage() -> Any:
    """Sage's global names, from a whole installation or from passagemath's part for curves."""
    try:
        return importlib.import_module("sage.all__sagemath_schemes")
    except ImportError:
        return importlib.import_module("sage.all")


class _Field:
    """The caller's own field of coefficients, extended by whatever else the result needs."""

    def __init__(self, context: Context) -> None:
        self.sage = _sage()
        modulus, generators, _ = context.field
        self.spellings = {name: key for key, name in context.words.names.items() if isinstance(key, str)}
        self.field = self.sage.GF(modulus) if modulus else self.sage.QQ
        self.symbols: dict[str, Any] = {}
        self._take_own(context)

        parameters = [name for name in context.derivation.parameters() if name not in self.symbols]
        missing = [(name, relation) for name, relation in generators if name not in self.symbols]
        # Constants come first, since Sage knows far more of number fields than of extensions of function fields.
        while missing and names_in(missing[0][1]).isdisjoint(parameters):
            self._adjoin(*missing.pop(0))
        if parameters:
            ring = self.sage.PolynomialRing(self.field, [self.spellings.get(name, name) for name in parameters])
            self._grow(ring.fraction_field(), dict(zip(parameters, ring.gens(), strict=True)))
        for name, relation in missing:
            self._adjoin(name, relation)

    def _take_own(self, context: Context) -> None:
        """The highest ring in the caller's tower that holds no variable, and lost no parameter to a relation."""
        words, variables = context.words.copy(), context.derivation.variables()
        bound = [name for name, _ in context.field[1] if name not in words.relations]
        for ring in reversed(_from_sage.tower(context.sage_ring)):
            own = {words.name(name, name): value for name, value in _from_sage.own_generators(ring).items()}
            is_symbolic = _from_sage.is_a(ring, "SymbolicRing")
            if is_symbolic or ring.characteristic() != self.field.characteristic() or own.keys() & {*variables, *bound}:
                return
            self._grow(ring if ring.is_field() else ring.fraction_field(), own)

    def _grow(self, field: Any, new: dict[str, Any]) -> None:
        self.field, self.symbols = field, {name: field(value) for name, value in (self.symbols | new).items()}

    def _adjoin(self, name: str, relation: Tree) -> None:
        ring = self.sage.PolynomialRing(self.field, "root_")
        polynomial = ring(Algebra(ring).value(relation, self.symbols | {name: ring.gen()})).monic()
        spelling = self.spellings.get(name, name)
        is_known_kind = _from_sage.is_a(self.field, "NumberField", "FunctionField", "FiniteField_prime_modn")
        field = self.field.extension(polynomial, spelling) if is_known_kind else ring.quotient(polynomial, spelling)
        self._grow(field, {name: field.gen()})

    def value(self, tree: Tree) -> Any:
        return self.field(Algebra(self.field).value(tree, self.symbols))


class SageModel:
    """A result in Sage: `curve` is an `EllipticCurve` over the caller's own field, or the least extension that is needed."""

    def __init__(self, context: Context) -> None:
        self._context, self._field = context, _Field(context)
        a = [self._field.value(tree) for tree in context.derivation.model()]
        self.curve: Any = self._field.sage.EllipticCurve(self._field.field, a)
        # The points of this field are now known to the result, under the names that it gave their generators.
        words = context.words.copy()
        for name in self._field.symbols:
            words.names.setdefault(self._field.spellings.get(name, name), name)
        _from_sage.declare(self._field.field, words)
        context.words = words

    def forward(self, point: Any, *more: Any) -> Any:
        """The point of `curve` for a point of the input, which may be a Sage point or its coordinates."""
        return self.curve(self._map("forward", [point, *more] if more else point)[1])

    def inverse(self, point: Any, *more: Any) -> Any:
        """The point of the input for a point of `curve`: a point of the caller's curve if that holds it, else a tuple."""
        return self._input_point(self._map("back", [point, *more] if more else point)[0])

    def _input_point(self, coordinates: list[Any]) -> Any:
        curve = self._context.sage_curve
        is_own = curve is not None and curve.base_ring() is self._field.field
        if is_own and len(coordinates) == curve.ambient_space().ngens():
            return curve(coordinates)
        return tuple(coordinates)

    def _map(self, direction: Literal["forward", "back"], point: Any) -> list[list[Any]]:
        context, points = self._context.map(direction, point)
        if context is not self._context:
            raise UnsuitableError(
                f"the point does not lie over {self._field.field}", ["derive the curve over a field that holds it"]
            )
        return [[self._field.value(tree) for tree in trees] for trees in points.trees()[0]]

    def __repr__(self) -> str:
        return f"<nagell.SageModel over {self._field.field}>"


class SageSolutions(SageModel):
    """The result of `solve` in Sage. Beside `curve`, `forward` and `inverse`, it has the `solutions`, in the form that
    `inverse` gives; the `generators`, as points of `curve`; and `verdict`, `complete`, `rank` and `torsion`."""

    def __init__(self, context: Context, found: _schema.SolutionsKeys) -> None:
        super().__init__(context)

        def values(formulas: list[str]) -> list[Any]:
            return [self._field.value(parsed(formula)) for formula in formulas]

        self.verdict, self.complete, self.rank = found.verdict, found.complete, found.rank
        self.torsion: list[Any] | None = found.torsion and [self._field.sage.ZZ(order) for order in found.torsion]
        self.solutions: list[Any] = [self._input_point(values(solution)) for solution in found.solutions]
        self.generators: list[Any] = [self.curve(values(generator.curve)) for generator in found.generators]

    def __repr__(self) -> str:
        return f"<nagell.SageSolutions over {self._field.field}: {len(self.solutions)} listed>"
