"""Sage's objects in nagell's notation, and the roles that their rings give to symbols."""

import operator
from dataclasses import dataclass
from typing import Any

from nagell._errors import UnreadableError, foreign, inexact
from nagell._from_sympy import power
from nagell._vocabulary import Vocabulary, integer, rational


def is_a(value: object, *classes: str) -> bool:
    """Tests the class by its name, since each installation of Sage has only some of Sage's modules."""
    return any(own.__name__ in classes and own.__module__.startswith("sage.") for own in type(value).__mro__)


def write(value: Any, words: Vocabulary) -> str:
    if not is_a(value, "Element"):
        raise foreign(value)
    if is_a(value, "Integer", "Rational"):
        return rational(int(value.numerator()), int(value.denominator()))
    if is_a(value, "Expression"):
        return _symbolic(value, words)
    ring = value.parent()
    if is_a(ring, "pAdicGeneric") or (is_a(ring, "Ring") and not ring.is_exact() and ring.base_ring() in (ring, None)):
        raise inexact(value)
    names = declare(ring, words)
    if is_a(value, "IntegerMod_abstract"):
        return integer(int(value))
    if is_a(value, "FractionFieldElement", "FpTElement", "FunctionFieldElement_rational"):
        return f"({write(value.numerator(), words)}/{write(value.denominator(), words)})"
    if is_a(value, "Polynomial", "MPolynomial", "LaurentPolynomial"):
        return _sum(value.dict(), names, words)
    if is_a(ring, "FiniteField"):
        return _sum(value.polynomial().dict(), names, words)
    if is_a(ring, "Order"):
        return write(ring.number_field()(value), words)
    return _sum(dict(enumerate(value.list())), names, words)


def _sum(terms: dict[Any, Any], names: list[str], words: Vocabulary) -> str:
    def term(exponents: Any, coefficient: Any) -> str:
        powers = zip(names, exponents if hasattr(exponents, "__len__") else [exponents], strict=True)
        return "*".join([write(coefficient, words), *(f"{name}^{integer(int(n))}" for name, n in powers if n)])

    return "(" + ("+".join(term(*item) for item in terms.items() if item[1]) or "0") + ")"


def _symbolic(value: Any, words: Vocabulary) -> str:
    if value.is_symbol() or (value.operator() is None and str(value) == "pi"):
        return words.name(str(value), str(value))
    if value.is_numeric():
        number = value.pyobject()
        if isinstance(number, float | complex):
            raise inexact(number)
        return integer(number) if isinstance(number, int) else write(number, words)
    sign, operands = value.operator(), value.operands()
    if sign is operator.pow and operands[1].is_numeric():
        exponent = operands[1].pyobject()
        if not is_a(exponent, "Integer", "Rational"):
            raise inexact(exponent)
        base = _symbolic(operands[0], words)
        return power(base, int(exponent.numerator()), int(exponent.denominator()), operands[0].is_negative())
    joint = _JOINTS.get(getattr(sign, "__name__", ""))
    if joint is None:
        raise foreign(value)
    text = joint.join(_symbolic(operand, words) for operand in operands)
    return f"({text})" if joint == "+" else text


# What stands between the operands of each of Sage's operators.
_JOINTS = {
    "eq": " = ",
    "ne": " != ",
    "lt": " < ",
    "le": " <= ",
    "gt": " > ",
    "ge": " >= ",
    "add_vararg": "+",
    "mul_vararg": "*",
}

_POLYNOMIALS = (
    "PolynomialRing_generic",
    "PolynomialRing_general",
    "MPolynomialRing_base",
    "LaurentPolynomialRing_generic",
)


def below(ring: Any) -> Any:
    """The ring that a ring is built on, or None at the bottom of the tower."""
    if is_a(ring, "IntegerRing_class", "RationalField", "IntegerModRing_generic", "SymbolicRing"):
        return None
    if is_a(ring, "FractionField_generic"):
        return ring.ring()
    if is_a(ring, "Order"):
        return ring.number_field()
    if is_a(ring, "RationalFunctionField"):
        return ring.constant_field()
    if is_a(ring, "NumberField_relative", "FunctionField_polymod"):
        return ring.base_field()
    if is_a(ring, *_POLYNOMIALS, "NumberField_generic", "FiniteField", "PolynomialQuotientRing_generic"):
        return ring.base_ring()
    if not ring.is_exact():
        raise inexact(f"an element of {ring}")
    hint = "use the rationals, a finite field, a number field, or polynomials or functions over one of them"
    raise UnreadableError(f"nagell cannot work over {ring}", [hint])


def _minimal_polynomial(ring: Any) -> Any:
    if is_a(ring, "NumberField_relative"):
        return ring.relative_polynomial()
    if is_a(ring, "NumberField_generic", "FunctionField_polymod"):
        return ring.polynomial()
    return ring.modulus() if is_a(ring, "FiniteField", "PolynomialQuotientRing_generic") else None


def own_generators(ring: Any) -> dict[str, Any]:
    """The generators that a ring adds to the ring below it, by their names in Sage."""
    if below(ring) is None or is_a(ring, "FractionField_generic", "Order"):
        return {}
    count = 1 if _minimal_polynomial(ring) is not None else None
    return dict(zip(ring.variable_names()[:count], ring.gens()[:count], strict=True))


def tower(ring: Any) -> list[Any]:
    """The ring and all that it is built on, from the top."""
    return [] if ring is None else [ring, *tower(below(ring))]


def declare(ring: Any, words: Vocabulary) -> list[str]:
    """Enters the modulus and the relations of a ring, and returns the names of its own generators."""
    base = below(ring)
    if base is None:
        if is_a(ring, "IntegerModRing_generic"):
            words.work_modulo(int(ring.characteristic()))
        return []
    declare(base, words)
    names = [words.name(name, name) for name in own_generators(ring)]
    if (relation := _minimal_polynomial(ring)) is not None:
        # The leading term comes first, so that the generator is the symbol that the relation adjoins.
        terms = {n: c for n, c in reversed(list(enumerate(relation.list())))}
        words.adjoin(names[0], f"0*{names[0]}+{_sum(terms, names, words)}")
    return names


def free_names(ring: Any, words: Vocabulary) -> list[list[str]]:
    """The transcendental generators at each level of the tower that has some, from the top."""
    levels = [declare(level, words) for level in tower(ring) if _minimal_polynomial(level) is None]
    return [names for names in levels if names]


def equations_of(value: Any) -> list[Any]:
    """The polynomials of a curve, an ideal or a function field, or else the object itself."""
    if is_a(value, "HyperellipticCurve_generic") or is_a(value, "FunctionField_polymod"):
        return [_affine_equation(value)]
    if is_a(value, "AlgebraicScheme_subscheme"):
        return list(value.defining_polynomials())
    return list(value.gens()) if is_a(value, "Ideal_generic") else [value]


def _affine_equation(curve: Any) -> Any:
    if is_a(curve, "FunctionField_polymod"):
        return curve.polynomial().change_variable_name(curve.variable_name())
    f, h = curve.hyperelliptic_polynomials()
    x, y = curve.base_ring()[f.variable_name(), "y" if f.variable_name() != "y" else "w"].gens()
    return y**2 + h(x) * y - f(x)


@dataclass(frozen=True)
class Roles:
    """What the ring of some polynomials says of their symbols."""

    ring: Any
    # The variables are left open if the ring has more generators than a curve has variables.
    variables: list[str] | None
    parameters: list[str]


def roles(equations: list[Any], is_whole_ring: bool, taken: list[str], words: Vocabulary) -> Roles | None:
    """`taken` are the names that the caller made parameters. A curve's ring has no generator to spare."""
    polynomials = [value for value in equations if is_a(value, "Element") and not is_a(value, "Expression")]
    if not polynomials:
        return None
    from sage.structure.element import get_coercion_model

    try:
        ring = get_coercion_model().common_parent(*polynomials)
    except TypeError as error:
        raise UnreadableError("the equations lie in rings that have no common one", [str(error)]) from None
    levels, count = free_names(ring, words), len(equations)
    used = {name for value in polynomials for name in _names_in(write(value, words))}
    variables: list[str] = []
    # In K[x][y], one level does not hold all the variables.
    while levels and len(variables) <= count:
        variables = [
            name for name in levels.pop(0) if name not in taken and (is_whole_ring or name in used)
        ] + variables
    is_form = all(is_a(value, "MPolynomial") and value.is_homogeneous() for value in polynomials)
    is_curve = is_whole_ring or len(variables) <= count + 1 + is_form
    return Roles(ring, variables if is_curve else None, [name for level in reversed(levels) for name in level])


def _names_in(text: str) -> list[str]:
    return text.translate(str.maketrans("()+-*/^", " " * 7)).split()
