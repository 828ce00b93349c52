"""solve, fibres, special, group, parametrise, compare and each; and pickles."""

import json
import multiprocessing
import pickle
import subprocess
import sys
from fractions import Fraction
from functools import partial

import pytest
import sympy

import nagell

CALLS = {
    "solve": (partial(nagell.solve, "y^2=x^3+17", integers=True, digits=9), ["y^2=x^3+17", "--integers", "--digits=9"]),
    "fibres": (
        partial(nagell.fibres, "y^2=x^3+a x+t", over="t", picard_fuchs=True),
        ["y^2=x^3+a x+t", "--over=t", "--picard-fuchs"],
    ),
    "special": (partial(nagell.special, "y^2=x^3+k"), ["y^2=x^3+k"]),
    "group": (
        partial(nagell.group, "y^2=x^3+17", known={"P": (-2, 3), "Q": "2,5"}, sum=["2P-Q"]),
        ["y^2=x^3+17", "--known=P=-2,3", "--known=Q=2,5", "--sum=2P-Q"],
    ),
    "parametrise": (partial(nagell.parametrise, "x^2+y^2=3", modulus=7), ["x^2+y^2=3", "--mod=7"]),
    "compare": (partial(nagell.compare, "u^3+v^3=n", "y^2=x^3-432n^2"), ["u^3+v^3=n", "y^2=x^3-432n^2"]),
}


def test_conditions_are_strings_or_relations():
    x, y = sympy.symbols("x y")
    for given in (["x != 4", "x > 2", "x <= 8", "y > 0"], [sympy.Ne(x, 4), (x > 2) & (x <= 8), y > 0]):
        assert nagell.solve(y**2 - x**3 - 17, integers=True, given=given).solutions == [["8", "23"]]
    assert nagell.solve("y^2 = x^3 + 17", given="x < -3").asked.given == ["x<-3"]


@pytest.mark.parametrize(
    ("equation", "method", "count"),
    [
        ("y^2 = 2x^4 - 1", "elliptic-logarithms", 8),
        ("y^2 = x^4 + 3x^3 + 1000x + 2026", "runge", 2),
        ("y^2 = x^3 - 113^2 x", "isogenous-descent", 3),
    ],
)
def test_a_complete_list_of_integer_solutions_keeps_its_certificate(equation, method, count):
    found = nagell.solve(equation, integers=True)
    assert found.complete and len(found.to_sympy().solutions) == count
    assert method in [step.by for step in found.evidence]


def test_a_parametrisation_in_sympy_satisfies_the_callers_equation():
    x, y, a = sympy.symbols("x y a")
    lemniscate = (x**2 + y**2) ** 2 - a**2 * (x**2 - y**2)
    found = nagell.parametrise(lemniscate).to_sympy()
    along = dict(zip((x, y), found.parametrisation, strict=True))
    assert sympy.cancel(lemniscate.subs(along)) == 0
    assert sympy.cancel(found.inverse.subs(along)) == found.parameter


def test_a_substitution_is_a_formula_in_sympy_and_can_be_set():
    x, y, k, u = sympy.symbols("x y k u")
    found = nagell.special(y**2 - x**3 - k)
    with_six = found.to_sympy().larger[4]
    assert (with_six.group, with_six.substitutions) == ([6], [{"k": u**6}])
    assert [2 * u**2, 3 * u**3] in with_six.solutions[0]
    assert nagell.special("y^2 = x^3 + k", set=found.larger[1].substitutions[0]).torsion == [3]


def test_twists_have_their_isogeny():
    x = sympy.Symbol("x")
    isogeny = nagell.compare("y^2 = x^3 + 1", "y^2 = x^3 - 27").to_sympy().isogeny
    assert (isogeny.degree, isogeny.forward[0]) == (3, (x**3 + 4) / x**2)
    assert nagell.compare("y^2 = x^3 + 1", "y^2 = x^3 + 2").isogeny is None


@pytest.mark.parametrize("name", CALLS)
def test_each_key_is_an_attribute_and_each_format_the_commands(name):
    call, arguments = CALLS[name]
    answer = call()
    for format in ("text", "json", "latex", "html"):
        command = [sys.executable, "-m", "nagell", name, *arguments, "--format", format]
        assert answer.format(format) == subprocess.check_output(command, text=True)
    record = json.loads(answer.to_json())
    assert all(getattr(answer, key) == value for key, value in record.items() if key != "format")
    assert nagell.verify(answer) and 'class="nagell"' in answer._repr_html_()
    with pytest.raises(AttributeError, match="the keys are"):
        _ = answer.nothing
    with pytest.raises(TypeError, match="steps"):
        call(steps=True)


def test_sympy_gets_the_callers_own_symbols():
    u, v, x, y, t = sympy.symbols("u v x y lambda", positive=True)
    solved = nagell.solve(sympy.Eq(u**3 + v**3, t**3 + 1), variables=[u, v], over=t).to_sympy()
    assert all(sympy.cancel(a**3 + b**3 - t**3 - 1) == 0 for a, b in solved.solutions) and len(solved.solutions) == 10
    assert solved.regulator == sympy.Rational(2, 3)
    assert [own.place for own in nagell.fibres(y**2 - x**3 - t).to_sympy().fibres] == [t, sympy.oo]
    first, second = nagell.compare(u**3 + v**3 - t, y**2 - x**3 + 432 * t**2).to_sympy().forward
    assert sympy.cancel((second**2 - first**3 + 432 * t**2).subs(t, u**3 + v**3)) == 0
    assert nagell.compare(y**2 - x**3 - x, y**2 - x**3 - sympy.sqrt(2) * x).to_sympy().by.has(sympy.sqrt(2))


def test_a_named_form():
    result = nagell.derive("v^2 = u^3 + 6u^2 + u", to="edwards")
    assert result.target.coefficients == {"a": "1", "d": "2"} and result.branches((0, 0))[0].target == ["0", "-1"]
    assert result.to_sympy().target.coefficients.d == 2 and nagell.derive("y^2 = x^3 + 1").target is None


def test_saved_results_are_compared(root):
    result = nagell.derive("x^3 + y^3 = 9")
    assert nagell.compare(result, json.loads(result.to_json())).relation == "equal"
    assert nagell.compare(result, nagell.derive("x^3 + y^3 = 9", form="short")).changes[0] == "curve"
    assert not nagell.compare(result, root / "fixtures/problems/modular-x1-11.toml")


def test_each_gives_the_rows_in_order():
    rows = nagell.each(nagell.derive, "y^2 = x^3 + a x + b + c", set={"c": 0}, a=range(30), b=[0, Fraction(1, 2)])
    assert len(rows) == 60 and rows[-1].values == {"a": 29, "b": Fraction(1, 2)}
    first, *others = rows
    assert isinstance(first.error, nagell.UnsuitableError) and first.result is None
    assert [row.result.a[3] for row in others[1::2]][:3] == ["1", "2", "3"]
    with pytest.raises(nagell.LimitError):
        nagell.each(nagell.derive, "y^2 = x^3 + n", n=range(10**30))


def test_every_result_pickles_whole(root, tmp_path):
    path = tmp_path / "gone.toml"
    path.write_text('equations = ["y^2 = x^2 (x^3 + 3)"]')
    result = nagell.derive_file(path)
    path.unlink()
    points = result.points()
    for own in [result, points, nagell.verify(result), *(call() for call, _ in CALLS.values())]:
        copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(own))))
        assert all(copy.format(format) == own.format(format) for format in ("text", "json", "latex", "html"))
    assert pickle.loads(pickle.dumps(result)).forward((1, 2)) == result.forward((1, 2))
    copy = pickle.loads(pickle.dumps(points))
    assert (copy, copy.singular_points) == (points, [["0", "0"]])


def test_a_pool_of_processes_needs_no_code_of_ours():
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert [own.rank for own in pool.map(nagell.solve, ["y^2=x^3+1", "y^2=x^3+17"])] == [[0, 0], [2, 2]]
        with pytest.raises(nagell.UnreadableError) as caught:
            pool.apply(nagell.solve, ["y^2 = (x"])
    assert (caught.value.message, caught.value.hints) == ("this bracket is never closed", ["add )"])
