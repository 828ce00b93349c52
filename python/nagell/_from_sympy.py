"""SymPy's objects in nagell's notation."""

from typing import Any

from nagell._errors import UnreadableError, foreign, inexact
from nagell._vocabulary import Vocabulary, integer, rational


def write(value: Any, words: Vocabulary) -> str:
    import sympy

    def inner(part: Any) -> str:
        return write(part, words)

    if isinstance(value, sympy.Poly):
        if value.domain.is_FiniteField:
            words.work_modulo(int(value.domain.characteristic()))
        return inner(value.as_expr())
    if isinstance(value, sympy.Equality):
        return f"{inner(value.lhs)} = {inner(value.rhs)}"
    if isinstance(value, sympy.Rel):
        return f"{inner(value.lhs)} {value.rel_op} {inner(value.rhs)}"
    if isinstance(value, sympy.And):
        return ", ".join(map(inner, value.args))
    if isinstance(value, sympy.Rational):
        return rational(int(value.p), int(value.q))
    if isinstance(value, sympy.Float):
        raise inexact(value)
    if isinstance(value, sympy.Symbol | sympy.Indexed) or value is sympy.pi or value is sympy.E:
        return _symbol(value, words)
    if value is sympy.I:
        return "sqrt(-1)"
    if isinstance(value, sympy.Add):
        # A relation adjoins its first symbol, so a short sum keeps the order in which it is printed.
        return "(" + "+".join(map(inner, value.as_ordered_terms() if len(value.args) < 10 else value.args)) + ")"
    if isinstance(value, sympy.Mul):
        return "*".join(map(inner, value.args))
    if isinstance(value, sympy.Pow) and isinstance(value.exp, sympy.Float):
        raise inexact(value.exp)
    if isinstance(value, sympy.Pow) and isinstance(value.exp, sympy.Rational):
        return power(inner(value.base), int(value.exp.p), int(value.exp.q), bool(value.base.is_negative))
    if isinstance(value, sympy.CRootOf):
        name = words.name(value, "theta")
        coefficients = enumerate(reversed(value.poly.all_coeffs()))
        words.adjoin(name, "+".join(f"{inner(c)}*{name}^{n}" for n, c in coefficients))
        return name
    if isinstance(value, sympy.AlgebraicNumber):
        return inner(value.as_expr())
    if value is sympy.GoldenRatio:
        return inner(value.rewrite(sympy.sqrt))
    raise foreign(value)


def power(base: str, numerator: int, denominator: int, is_negative: bool) -> str:
    if is_negative and denominator > 2:
        # SymPy means the principal complex root, whereas nagell's notation means the real root.
        hint = "write the sign outside the root, or give the root a symbol and one of the `relations`"
        raise UnreadableError(f"{base}^({numerator}/{denominator}) is a root of a negative number", [hint])
    exponent = integer(numerator) if denominator == 1 else f"({numerator}/{denominator})"
    return f"{base if base.isidentifier() else f'({base})'}^{exponent}"


def _symbol(value: Any, words: Vocabulary) -> str:
    import sympy

    def is_namesake(key: object) -> bool:
        return type(key) is sympy.Symbol and str(key) == str(value)

    if value not in words.names and type(value) is sympy.Symbol and any(map(is_namesake, words.names)):
        hint = "use one symbol throughout; SymPy tells symbols apart by their assumptions"
        raise UnreadableError(f"two different symbols are named {value}", [hint])
    return words.name(value, getattr(value, "name", str(value)))
