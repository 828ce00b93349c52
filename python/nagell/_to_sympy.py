"""A result in SymPy's objects."""

import itertools
from functools import cached_property
from typing import Any

from nagell._context import Context
from nagell._notation import is_from
from nagell._record import Record, read
from nagell._tree import Algebra, Field, Tree, names_in, parsed
from nagell._vocabulary import Vocabulary

# The keys under which strings are formulas or numbers. `input` and `curve` count only where they are points.
FORMULAS = {
    *("solutions", "input", "curve", "regulator", "conductor", "order", "solution_count", "torsion"),
    *("place", "picard_fuchs", "by", "forward", "inverse", "same_j_when", "change_of_model"),
    *("equations", "point", "a", "relations", "g2", "g3", "A", "B", "d", "m", "lambda", "formula"),
    *("parameter", "parametrisation", "missed", "conditions", "unknown", "vanishes", "height", "pairing"),
}


def _algebra() -> Algebra:
    import sympy

    return Algebra(sympy.Integer, lambda terms: sympy.Add(*terms), lambda factors: sympy.Mul(*factors))


def _symbols(context: Context) -> dict[str, Any]:
    names = [*context.derivation.variables(), *context.derivation.parameters()]
    return _objects(names, context.words, context.field)


def _objects(names: list[str], words: Vocabulary, field: Field) -> dict[str, Any]:
    """The SymPy object for each name: the caller's own object, a radical for a root, or else a new symbol."""
    import sympy

    own = {name: key for name, key in words.objects().items() if is_from("sympy", key)}
    _, generators, roots = field
    symbols = {name: own.get(name, sympy.Symbol(name)) for name in [*names, *dict(generators)]}
    for name, degree, tree in roots:
        radicand = _algebra().value(tree, symbols)
        is_real_root = degree % 2 and radicand.is_negative
        symbols[name] = -sympy.root(-radicand, degree) if is_real_root else sympy.root(radicand, degree)
    return symbols


def record(given: Record, words: Vocabulary, field: Field) -> Record:
    """Some JSON with each formula in SymPy."""
    import sympy

    def converted(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            # In a step of the evidence, `by` names a theorem. Elsewhere it is the formula that a twist is by.
            names = {"by": value["by"]} if key == "evidence" else {}
            # The keys of a member's values, or of a substitution, are the names of the parameters.
            inner = {own: "formula" if key in ("at", "substitutions") else own for own in value}
            return Record({own: names.get(own) or converted(member, inner[own]) for own, member in value.items()})
        if isinstance(value, list):
            return [converted(item, key) for item in value]
        if not isinstance(value, str) or key not in FORMULAS or (key, value) == ("place", "real"):
            return value
        if value == "infinity" or "." in value:
            return sympy.oo if value == "infinity" else sympy.Float(value)
        tree = parsed(value)
        return _algebra().value(tree, _objects([*names_in(tree), *under_roots], words, field))

    under_roots = [name for *_, radicand in field[2] for name in names_in(radicand)]
    return Record(converted(given, ""))


class SympyModel:
    """A result in SymPy.

    `curve` is an `Eq` in `variables`, its x and y. These are never symbols of the input, so that `subs` is safe.
    `forward` gives them in the input's symbols, and `inverse` each of `input_variables` in them. Each of
    `relations` is an `Eq` that a generator meets, and all holds modulo `modulus`, unless that is None.

    >>> import nagell, sympy
    >>> u, v, n = sympy.symbols("u v n")
    >>> model = nagell.derive(sympy.Eq(u**3 + v**3, n)).to_sympy()
    >>> model.curve
    Eq(n*y + y**2, -7*n**2 + x**3)
    >>> model.forward
    (3*n/(u + v), n*(4*u - 5*v)/(u + v))
    """

    def __init__(self, context: Context) -> None:
        import sympy

        self._context, self._symbols = context, _symbols(context)
        taken = {*self._symbols, *context.words.names.values()}
        candidates = itertools.chain(
            [context.derivation.model_variables(), "XY"], ((f"x{n}", f"y{n}") for n in itertools.count(1))
        )
        x, y = map(sympy.Symbol, next(pair for pair in candidates if taken.isdisjoint(pair)))
        self._on_model = self._symbols | dict(zip(context.derivation.model_variables(), (x, y), strict=True))

        self.variables: tuple[Any, Any] = (x, y)
        self.input_variables = tuple(self._symbols[name] for name in context.derivation.variables())
        self.curve: Any = sympy.Eq(*_values(context.derivation.sides(), self._on_model), evaluate=False)
        self.modulus, generators, _ = context.field
        relations = [tree for name, tree in generators if self._symbols[name].is_Symbol]
        self.relations = tuple(sympy.Eq(value, 0, evaluate=False) for value in _values(relations, self._symbols))

    @cached_property
    def a(self) -> tuple[Any, ...]:
        """The model's coefficients a1, a2, a3, a4 and a6."""
        return _values(self._context.derivation.model(), self._symbols)

    @cached_property
    def discriminant(self) -> Any:
        """The model's discriminant."""
        return _algebra().value(parsed(self._context.invariants[0]), self._symbols)

    @cached_property
    def j(self) -> Any:
        """The j-invariant."""
        return _algebra().value(parsed(self._context.invariants[1]), self._symbols)

    @cached_property
    def forward(self) -> tuple[Any, ...] | None:
        """The model's x and y, by the first chart; None for a Jacobian."""
        return _values(self._context.derivation.formulas()[0], self._symbols) or None

    @cached_property
    def inverse(self) -> tuple[Any, ...] | None:
        """Each variable of the input, by the first chart; None for a Jacobian."""
        return _values(self._context.derivation.formulas()[1], self._on_model) or None

    @cached_property
    def target(self) -> Record | None:
        """The named form, if one was asked for: the keys of its JSON, with each formula in SymPy."""
        given = read(self._context.derivation.format("json")).get("target")
        return None if given is None else record(given, self._context.words, self._context.field)

    def image(self, point: Any) -> tuple[Any, ...]:
        """The image (X, Y, Z) of any point of the input, where the formulas of `forward` fail too."""
        context, points = self._context.map("forward", point)
        return _values(points.trees()[0][1], _symbols(context))

    def preimage(self, point: Any) -> tuple[Any, ...]:
        """The point of the input that goes to (x, y) or (X, Y, Z)."""
        context, points = self._context.map("back", point)
        return _values(points.trees()[0][0], _symbols(context))

    def __repr__(self) -> str:
        return f"<nagell.SympyModel in {self.variables}>"


def _values(trees: list[Tree], symbols: dict[str, Any]) -> tuple[Any, ...]:
    algebra = _algebra()
    return tuple(algebra.value(tree, symbols) for tree in trees)
