"""Typed answers, and results that stand in place of equations."""

import pickle
import subprocess
import sys

import pytest
import sympy

import nagell


def test_a_type_checker_knows_the_keys_and_reports_a_misspelt_key(root, tmp_path):
    program = tmp_path / "program.py"
    program.write_text(
        "import nagell\n"
        "reveal_type(nagell.fibres('').fibres[0].split)\n"
        "reveal_type(nagell.each(nagell.solve, '', n=[1])[0].result)\n"
        "reveal_type(nagell.verify('').false[0].field)\n"
        "nagell.solve('').generators[0].curv\n"
        "nagell.solve('').verdikt\n"
    )
    command = [sys.executable, "-m", "mypy", "--cache-dir", root / ".mypy_cache", program]
    lines = subprocess.run(
        command, cwd=root / "python", capture_output=True, text=True, check=False
    ).stdout.splitlines()
    expected = ["bool | None", "Solutions | None", 'str"', 'no attribute "curv"', 'no attribute "verdikt"']
    assert all(text in line for text, line in zip(expected, lines, strict=False)) and len(lines) == 6, lines


def test_the_objects_of_an_answer_have_their_declared_classes():
    found = nagell.solve("y^2 = x^3 + 17")
    generator = pickle.loads(pickle.dumps(found.generators[0]))
    assert (type(generator).__name__, generator.branch, generator["curve"]) == ("Generator", None, generator.curve)
    assert {"verdict", "label"} <= set(dir(found)) and "curve" in dir(generator)
    with pytest.raises(AttributeError, match="the keys are"):
        _ = generator.nothing
    assert type(nagell.verify(found).proved[0]).__name__ == "Finding"


def test_each_call_takes_an_earlier_result():
    family = nagell.derive("u^3 + v^3 = n", point=(1, -1, 0))
    member = nagell.solve(family, set={"n": 9})
    assert member.to_json() == nagell.solve("u^3 + v^3 = n", point=(1, -1, 0), set={"n": 9}).to_json()
    assert nagell.derive(member).equation == "y^2+y=x^3-1"
    assert nagell.fibres(member).conductor == "243"
    assert nagell.group(member, known={"P": (1, 2)}).independent
    assert nagell.special(pickle.loads(pickle.dumps(family))).torsion == []
    assert nagell.parametrise(nagell.parametrise("x^2 + y^2 = a^2"), set={"a": 5}).verdict == "infinite"
    rows = nagell.each(nagell.solve, family, n=[3, 6])
    assert [row.result.verdict for row in rows] == ["none", "infinite"]
    assert rows.format("csv", columns=["rank"]).split() == ["rank", "0", "1"]
    with pytest.raises(nagell.UnreadableError, match="two curves"):
        nagell.solve(nagell.compare(family, family))


def test_a_result_keeps_its_field_and_its_symbols_but_not_its_question():
    x, y, t = sympy.symbols("x y lambda", positive=True)
    family = nagell.derive(y**2 - x**3 - sympy.sqrt(2) * t, steps=True)
    assert nagell.fibres(family).to_sympy().fibres[0].place == t
    assert nagell.solve(nagell.derive("y^2 = x^3 + 1", modulus=5)).order == "6"
    assert nagell.solve(nagell.solve("y^2 = x^3 - 2", integers=True)).verdict == "infinite"
    assert nagell.derive(nagell.derive_example("progression", form="short")).a[1] == "0"


def test_the_invariants_are_those_of_the_model():
    a, b, x, y = sympy.symbols("a b x y")
    family = nagell.derive(y**2 - x**3 - a * x - b)
    assert (family.discriminant, family.j) == ("-16*(4*a^3+27*b^2)", "6912*a^3/(4*a^3+27*b^2)")
    assert sympy.cancel(family.to_sympy().j * family.to_sympy().discriminant) == (-48 * a) ** 3
    assert family.subs({a: 1}, b=0).j == "1728"
    assert family.subs(a="t^2").subs(t=2, b=0).equation == "y^2=x^3+4*x"
    with pytest.raises(nagell.UnreadableError, match="no parameter"):
        family.subs(c=1)
    with pytest.raises(nagell.UnsuitableError):
        family.subs(a=0, b=0)


def test_a_member_keeps_a_point_of_the_family_that_no_search_would_find():
    equation, values = "y^2 = 2x^4 + 3x^3 + 5x + 1 + b^2 - 2a^4 - 3a^3 - 5a - 1", {"a": 10**9 + 7, "b": 3**40}
    assert nagell.derive(equation, ["x", "y"], set=values, height=100).kind == "jacobian"
    assert nagell.derive(equation, ["x", "y"], height=100).subs(values).kind == "isomorphism"


def test_sentences_name_keywords_and_not_flags():
    found = nagell.solve("y^2 = x^3 + a x + t^7 + 1", over="t")
    unpointed = nagell.solve("y^2 = x^3 + 877x")
    for answer in (found, unpointed, pickle.loads(pickle.dumps(unpointed))):
        assert "--" not in " ".join(answer.notes + answer.reasons + answer.assumes)
    assert "--effort" in found.to_json() + unpointed.to_json() and "effort" in " ".join(found.notes + unpointed.notes)
