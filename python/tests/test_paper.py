"""What the author of a paper uses: points that add, tables, fragments, reviews and regenerate."""

import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
import sympy

import nagell


def command(*arguments):
    return subprocess.check_output([sys.executable, "-m", "nagell", *arguments], text=True)


def chord(p, q):
    """The sum of two points of y^2 = x^3 + 17 with different abscissas."""
    slope = Fraction(q[1] - p[1], q[0] - p[0])
    x = slope**2 - p[0] - q[0]
    return x, slope * (p[0] - x) - p[1]


def test_points_add_by_the_chord():
    curve = nagell.derive("y^2 = x^3 + 17")
    p, q = curve.point((-2, 3)), curve.point((2, 5))
    assert (p + q).input == [str(c) for c in chord((-2, 3), (2, 5))]
    assert (p - q).input == [str(c) for c in chord((-2, 3), (2, -5))]
    assert sum([p, q, p]) == 2 * p + q == q + p * 2
    assert (p - p).curve == (0 * q).curve == ["0", "1", "0"]
    assert len({tuple((n * p).input) for n in range(-3, 4)}) == 7
    assert pickle.loads(pickle.dumps(p)) + q == p + q


def test_points_add_on_the_users_own_curve_with_parameters():
    curve = nagell.derive_example("progression")
    double = 2 * curve.point((1, 1, 1, -1))
    k, l, m = sympy.symbols("k l m")
    x0, x1, x2, x3 = (sympy.sympify(c.replace("^", "**")) for c in double.input)
    assert sympy.expand((k + l) * x0**2 - k * x1**2 - l * x2**2) == 0
    assert sympy.expand((m + l) * x1**2 - m * x0**2 - l * x3**2) == 0
    assert sympy.expand(x0**2 - x1**2) != 0


def test_listed_points_add_and_foreign_points_do_not():
    curve = nagell.derive("y^2 = x^3 + 1")
    points = curve.points()
    assert all(p + q in points for p in points for q in points)
    with pytest.raises(nagell.UnsuitableError, match="different results"):
        points[1] + nagell.derive("y^2 = x^3 + 17").point((2, 5))
    with pytest.raises(nagell.UnsuitableError, match="not on the curve"):
        curve.point((1, 1))
    with pytest.raises(TypeError):
        points[1] * 0.5


def test_group_and_solve_take_points():
    x, y = sympy.symbols("x y")
    curve = y**2 - x**3 - 17
    p = nagell.derive(curve).point((-2, 3))
    assert nagell.group(curve, known=[p, 3 * p]).relations == [[3, -1]]
    assert nagell.group(curve, known=[(2, 5)]).to_sympy().points[0].input[1] == 5
    assert nagell.solve(curve, known=[5 * p]).rank == [2, 2]
    assert nagell.special("y^2 = x^3 + t x + 1", known=[(0, 1)]).finite_order[0].members


def test_a_table_is_the_commands():
    rows = nagell.each(nagell.solve, "y^2 = x^3 + a x + b", **{"a,b": [(0, 1), (0, -2), (1, 1)]})
    assert [row.result.rank[0] for row in rows] == [0, 1, 1]
    asked = ["solve", "y^2 = x^3 + a x + b", "--each=a,b=0,1;0,-2;1,1", "--columns=a,b,generator", "--only=rank=1"]
    table = rows.format("latex", columns=["a", "b", "generator"], only=["rank=1"], fragment=True)
    assert table == command(*asked, "--format=latex", "--fragment")


def test_a_row_for_each_prime():
    rows = nagell.each(nagell.solve, "y^2 = x^3 + x + 1", modulus="p", p=range(3, 30))
    counts = {
        p: 1 + sum((y * y - x**3 - x - 1) % p == 0 for x in range(p) for y in range(p)) for p in sympy.primerange(3, 30)
    }
    assert {row.values["p"]: int(row.result.order) for row in rows} == counts


def test_a_weaker_result_fails_only_a_strict_comparison():
    old, new = (nagell.solve("y^2 = x^3 + 17", count=count) for count in (4, 3))
    assert nagell.compare(old, new) and nagell.compare(new, old, strict=True)
    strict = nagell.compare(old, new, strict=True)
    assert not strict and strict.review.change == "weaker"


def test_regenerate_writes_and_checks(tmp_path):
    outputs = tmp_path / "outputs.toml"
    outputs.write_text("format = 1\n[[output]]\nfile = 'a.tex'\nrun = ['derive', 'x^3 + y^3 = n', '--fragment']")
    assert not nagell.regenerate(outputs, check=True) and not (tmp_path / "a.tex").exists()
    assert nagell.regenerate(outputs) and nagell.regenerate(str(outputs), check=True)
    assert (tmp_path / "a.tex").read_text() == nagell.derive("x^3 + y^3 = n").format("latex", fragment=True)
    outputs.write_text("format = 1\n[[output]]\nfile = '../a.tex'\nrun = ['paper']")
    with pytest.raises(nagell.UnreadableError, match="below the folder"):
        nagell.regenerate(outputs)
