"""Sage's objects in and out. `make sage` runs these."""

from math import prod

import pytest

import nagell

sage = pytest.importorskip("sage.all__sagemath_schemes")
QQ, GF = sage.QQ, sage.GF
u = sage.polygen(QQ, "u")


def function_field_extension():
    base = sage.FunctionField(QQ, "t")
    return base.extension(sage.polygen(base, "s") ** 2 - base.gen(), "s")


FIELDS = {
    "Q": lambda: QQ,
    "Q(t)": lambda: QQ["t"].fraction_field(),
    "Q(gamma, E)": lambda: QQ["gamma, E"].fraction_field(),
    "function field": lambda: sage.FunctionField(QQ, "t"),
    "Q(sqrt t)": function_field_extension,
    "F17": lambda: GF(17),
    "F9": lambda: GF(9, "g"),
    "F256": lambda: GF(256, "g"),
    "F7(t)": lambda: GF(7)["t"].fraction_field(),
    "large prime": lambda: GF(2**255 - 19),
    "Q(sqrt 2)": lambda: sage.QuadraticField(2, "r"),
    "not monic": lambda: sage.NumberField(3 * u**3 - 2, "r"),
    "tower": lambda: sage.NumberField([u**2 - 2, u**2 + 1], "r, i"),
    "Q(sqrt 2)(t)": lambda: sage.QuadraticField(2, "r")["t"].fraction_field(),
}


@pytest.mark.parametrize("name", FIELDS)
def test_a_point_goes_there_and_back(name):
    field = FIELDS[name]()
    c = prod(field.gens()) + 1 if field.gen() != 1 else field(3)
    x, y = field["x, y"].gens()
    cubic = x**3 + c * y**3 + x * y + y - (c**3 + 2 * c + 1)
    cubic -= (cubic(1, 0) / (1 - c)) * (x - c)
    model = nagell.derive(cubic, point=(1, 0)).to_sage()
    assert model.curve.base_ring() is field and model.forward((1, 0)).is_zero()
    image = model.forward((c, 1))
    assert image.curve() is model.curve and model.inverse(image) == (c, 1)
    double = model.inverse(2 * image)
    assert cubic.homogenize()(*(*double, 1)[:3]) == 0 and model.forward(double) == 2 * image


def test_a_curve_gets_its_own_points_back():
    x, y, z = sage.ProjectiveSpace(QQ, 2, "x, y, z").gens()
    curve = sage.Curve(x**3 + y**3 - 9 * z**3)
    model = nagell.derive(curve, point=curve(1, -1, 0)).to_sage()
    assert model.curve.is_isomorphic(sage.EllipticCurve_from_cubic(x**3 + y**3 - 9 * z**3, [1, -1, 0]).codomain())
    assert model.inverse(model.forward(curve(1, 2, 1))) == curve(1, 2, 1)
    own = sage.EllipticCurve(GF(17), [1, 2, 3, 4, 5])
    assert nagell.derive(own).to_sage().curve.is_isomorphic(own)


def test_rings_give_the_roles():
    def roles(equations, **keywords):
        result = nagell.derive(equations, **keywords)
        return result.variables, result.parameters

    x = sage.polygen(QQ, "x")
    p, q = sage.ZZ["x"]["p, q"].gens()
    assert roles(p**3 + q**3 - x) == (["p", "q"], ["x"])
    assert roles(sage.polygen(x.parent(), "w") ** 2 - x**4 - 1) == (["x", "w"], [])
    assert roles(sage.HyperellipticCurve(x**4 + x + 1)) == (["x", "y"], [])
    a, x, y, z = QQ["a, x, y, z"].gens()
    assert roles(y**2 - x**3 - a) == (["x", "y"], ["a"])
    assert roles(x.parent().ideal(x**2 + a - y**2, x**2 - a - z**2), parameters=[a]) == (["x", "y", "z"], ["a"])
    assert nagell.derive(y**2 - x**3 - a).to_sage().curve.base_ring() is QQ["a"].fraction_field()


def test_a_field_is_built_for_strings_and_extended_for_an_adjoined_point():
    assert nagell.derive("x^3 + y^3 + g = x y", modulus=3, relations="g^2 + 1").to_sage().curve.base_ring().order() == 9
    for equation in ("y^2 = -x^4 - 2", "y^2 = t x^4 + x + t + 1 + t^3 x^2", "y^2 = a x^4 + b x + c"):
        model = nagell.derive(equation, adjoin=True).to_sage()
        assert model.forward(model.inverse(model.curve(0))).is_zero()


def test_symbolic_expressions():
    from sage.symbolic.ring import SR

    x, y, k = SR.var("x y k")
    model = nagell.derive(y**2 == x**3 + SR(2).sqrt() * x / 3 + k**2).to_sage()
    assert model.inverse(model.forward((0, k))) == (0, model.curve.base_ring().gen())
    with pytest.raises(nagell.UnreadableError, match="float"):
        nagell.derive(y**2 == x**3 + 0.5)


def test_other_fields_are_refused():
    for field, words in [(sage.RR, "float"), (sage.Zmod(15), "not prime"), (sage.QQbar, "cannot work over")]:
        x, y = field["x, y"].gens()
        with pytest.raises(nagell.Error, match=words):
            nagell.derive(y**2 - x**3 - 1)
    with pytest.raises(nagell.UnsuitableError, match="modulo 5"):
        nagell.derive("y^2 = x^3 + 1").forward((GF(5)(0), 1))


def test_long_integers():
    large = sage.Integer(10) ** 5000 + 1
    x, y = QQ["x, y"].gens()
    assert nagell.derive(y**2 - x**3 - x - large).to_sage().curve.a6() == large


@pytest.mark.parametrize("order", [1, -1])
def test_either_order_of_import(python, order):
    imports = ["import nagell", "from sage.all__sagemath_schemes import *; QQ['x,y'].gen().factor()"][::order]
    script = "; ".join(
        [*imports, "print(nagell.derive_example('progression').equation, (polygen(ZZ)**2 - 1).factor())"]
    )
    assert python(script) == "y^2=x*(x+k*m)*(x+(k+l)*(l+m)) (x - 1) * (x + 1)"


def test_the_manuals_example(root):
    from sage.repl.preparse import preparse_file

    example = (root / "docs/python.md").read_text().split("```sage")[1].split("```")[0]
    names = vars(sage) | {"nagell": nagell}
    exec(preparse_file(example), names)  # noqa: S102 - running the example is the test
    assert names["P"].curve().base_ring() is names["K"]


def test_solutions_and_generators_are_points_in_sage():
    x, y = QQ["x, y"].gens()
    cubic = sage.Curve(x**3 + y**3 - 9)
    found = nagell.solve(nagell.derive(cubic), count=4).to_sage()
    assert found.solutions[0] == cubic(1, 2) and len(set(found.solutions)) == 4
    assert found.rank == [1, 1] and found.generators[0].order() == sage.Infinity
    assert found.torsion == list(found.curve.torsion_subgroup().invariants()) == []
    assert found.inverse(2 * found.generators[0]) in cubic

    field = sage.FunctionField(QQ, "t")
    x, y = field["x, y"].gens()
    cubic = x**3 + y**3 - field.gen() ** 3 - 1
    found = nagell.solve(cubic).to_sage()
    assert len(found.solutions) == 10 and all(cubic(*solution) == 0 for solution in found.solutions)
    assert nagell.solve("3x^3 + 4y^3 + 5z^3").to_sage().curve.j_invariant() == 0
