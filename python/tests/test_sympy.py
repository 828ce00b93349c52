"""SymPy's objects in and out, checked by SymPy's own arithmetic."""

import pytest
import sympy
from sympy import Eq, Rational, cancel, sqrt, symbols

import nagell

x, y, z = symbols("x y z")


def assert_inverse_lands_on(equation, model):
    """The inverse lands on the input, and the forward map undoes it."""
    ideal = model.curve.lhs - model.curve.rhs
    back = dict(zip(model.input_variables, model.inverse, strict=True))
    residues = [
        equation.xreplace(back),
        *(f.xreplace(back) - v for f, v in zip(model.forward, model.variables, strict=True)),
    ]
    for residue in residues:
        assert (
            sympy.expand(sympy.rem(sympy.together(residue).as_numer_denom()[0].expand(), ideal, model.variables[1]))
            == 0
        )


@pytest.mark.parametrize(
    "name",
    [
        "gamma",
        "E",
        "I",
        "lambda",
        "sqrt",
        "mod",
        "and",
        "Q",
        "X",
        "x1",
        "k'",
        "α₁",
        r"\hat{a}_{1,2}",
        "a_b",
        "_a",
        "2",
        "a b",
        "0x1F",
    ],
)
def test_a_symbol_stays_itself_whatever_its_name(name):
    k = sympy.Symbol(name, positive=True)
    model = nagell.derive(Eq(x**3 + y**3, k), variables=(x, y)).to_sympy()
    assert model.curve.free_symbols == {k, *model.variables} and not {x, y, k} & set(model.variables)
    assert_inverse_lands_on(x**3 + y**3 - k, model)


def test_symbols_that_the_notation_would_merge_stay_apart():
    parameters = [*symbols("a1 a_1 alpha α"), sympy.Dummy("a1"), sympy.IndexedBase("a")[1], sympy.pi]
    constant = sum(n * a for n, a in enumerate(parameters, 1))
    assert nagell.derive(y**2 - x**3 - x - constant).to_sympy().a == (0, 0, 0, 1, constant)
    with pytest.raises(nagell.UnreadableError, match="two different symbols"):
        nagell.derive(y**2 - x**3 - sympy.Symbol("x", real=True))


def test_a_pair_with_a_point_and_values():
    k, m = symbols("k m", integer=True)
    result = nagell.derive([Eq(x**2 + k, y**2), x**2 - k - z**2], set={k: m**2}, point=(1, 1, 1, 0))
    assert result.to_sympy().a == (0, 3, 0, 2, 0)
    assert_inverse_lands_on(x**2 + m**2 - y**2, result.to_sympy())


def test_roots_come_back_as_roots():
    equation = y**2 - x**4 - sqrt(2) * x - sympy.I
    model = nagell.derive(equation).to_sympy()
    assert model.curve.free_symbols == set(model.variables) and model.relations == ()
    assert_inverse_lands_on(equation, model)
    root = sympy.CRootOf(z**3 - z - 1, 0)
    assert nagell.derive(y**2 - x**3 - root * x - 1).to_sympy().a[3] == root


def test_a_relation_and_a_modulus():
    r = symbols("r")
    model = nagell.derive(sympy.Poly(y**2 - x**3 - r * x - 1, x, y, r, modulus=7), relations=Eq(r**2, 3)).to_sympy()
    assert model.modulus == 7 and sympy.Poly(model.relations[0].lhs - r**2 + 3, r, modulus=7).is_zero


def test_points_are_sympys_too():
    t = symbols("t")
    model = nagell.derive(x**3 + y**3 - t**3 - Rational(1, 8)).to_sympy()
    X, Y, Z = model.image((t, Rational(1, 2)))
    assert cancel((model.curve.lhs - model.curve.rhs).subs(zip(model.variables, (X / Z, Y / Z), strict=True))) == 0
    assert model.preimage((X, Y, Z)) == (t, Rational(1, 2))
    assert nagell.derive(y**2 + x**4 + 1).to_sympy().forward is None


@pytest.mark.parametrize(
    ("term", "words"),
    [(0.5 * x, "float"), (x**0.5, "float"), (sympy.sin(x), "sin"), (x**z, "Pow"), ((-2) ** Rational(1, 3), "negative")],
)
def test_what_is_not_exact_algebra_is_refused(term, words):
    with pytest.raises(nagell.UnreadableError, match=words):
        nagell.derive(y**2 - x**3 - term - 1)
