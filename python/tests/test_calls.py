"""The calls, against the command that the package installs."""

import doctest
import importlib
import json
import pickle
import pkgutil
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import nagell


def command(*arguments):
    return subprocess.run(
        [Path(sys.executable).with_name("nagell"), *arguments], capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize("format", ["text", "json", "latex", "html", "gp", "sage", "magma"])
def test_each_format_is_the_commands(root, format):
    path = root / "fixtures/problems/paper-progression.toml"
    assert (
        nagell.derive_file(path, steps=True).format(format)
        == command("derive", path, "--steps", "--format", format).stdout
    )


@pytest.mark.parametrize(
    ("equation", "keywords", "flags"),
    [
        (
            "s^2 = r^4 + k r + m^2",
            {"variables": "r s", "parameters": ["m", "k"], "point": (0, "m")},
            "--vars r,s --params m,k --point 0,m",
        ),
        (
            "y^2 = x^3 + a x + b",
            {"set": {"a": Fraction(1, 2), "b": "t^2"}, "form": "short"},
            "--set a=1/2,b=t^2 --form short",
        ),
        ("x^3 + y^3 + g = x y", {"modulus": 3, "relations": "g^2 + 1"}, "--mod 3 --where g^2+1"),
        ("x^3 + y^3 = 9", {"point": {"x": 2}, "steps": True, "until": 3}, "--point x=2 --steps --until 3"),
        (
            "3x^3 + 4y^3 + 5z^3",
            {"height": 200, "covering": True, "invariants": True},
            "--height 200 --covering --invariants",
        ),
        ("y^2 = -x^4 - 1", {"adjoin": True, "max_terms": 10**5, "time_limit": 600}, "--adjoin"),
    ],
)
def test_each_option_is_a_keyword(equation, keywords, flags):
    result = nagell.derive(equation, **keywords)
    assert result.to_json() == command("derive", equation, *flags.split(), "--format", "json").stdout
    saved = json.loads(result.to_json())
    assert (result.kind, result.a, result.equation) == (saved["kind"], saved["curve"]["a"], saved["curve"]["equation"])
    assert nagell.verify(saved)


def test_points_go_there_and_back():
    family = nagell.derive_example("progression")
    assert family.forward((1, -1, -1, 1)) == ["-k*m", "0", "1"]
    assert family.back(["-k*m", 0]) == ["1", "-1", "-1", "1"]
    assert len(nagell.derive("y^2 = x^2 (x^4 + 1)").branches("0,0")) == 2
    points = nagell.derive("y^2 = x^3 + 1").points()
    assert (points.torsion, sorted(point.order for point in points)) == ([6], [1, 2, 3, 3, 6, 6])
    assert points.to_json() == command("points", "y^2 = x^3 + 1", "--format", "json").stdout


def test_a_point_may_bring_a_root():
    curve = nagell.derive("y^2 = x^3 + 1")
    assert curve.forward((1, "sqrt(2)")) == ["1", "sqrt2", "1"]


def test_integers_pass_pythons_limit_on_digits():
    large = 10**30_000 + 1
    curve = nagell.derive("y^2 = x^3 + x + b^2", set={"b": large}, point=(0, 1, 0))
    assert curve.to_sympy().preimage(curve.to_sympy().image((0, -large))) == (0, -large)
    assert curve.back(curve.forward((0, large)))[1] == "1" + "0" * 29_999 + "1"


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: nagell.derive("y^2 = x^5 + 1"), nagell.UnsuitableError, "genus 2"),
        (lambda: nagell.derive("y^2 = x^3 + 1", point=(0.0, 1)), nagell.UnreadableError, "Fraction"),
        (lambda: nagell.derive("y^2 = x^3 + 1", point="1,("), nagell.UnreadableError, "point:1"),
        (lambda: nagell.derive("p^2 = q^3 + r^3 + s"), nagell.UnreadableError, 'variables="p,q"'),
        (lambda: nagell.derive("y^2 = x^3 + 1", modulus=9), nagell.UnsuitableError, "relations="),
        (lambda: nagell.derive("y^2 = x^3 + 1", form="tiny"), nagell.UnreadableError, "minimal"),
        (lambda: nagell.derive("y^2 = x^3 + 1", until=9), nagell.UnreadableError, "0 to 8"),
        (lambda: nagell.derive("y^2 = x^3 + 1", time_limit=-1), nagell.UnreadableError, "positive"),
        (lambda: nagell.derive(False), nagell.UnreadableError, "Eq"),
        (lambda: nagell.derive([]), nagell.UnreadableError, "no equations"),
        (lambda: nagell.derive(object()), nagell.UnreadableError, "type object"),
        (lambda: nagell.derive_file("absent.toml"), nagell.UnreadableError, "absent.toml"),
        (lambda: nagell.derive_example("progression", max_terms=3), nagell.LimitError, "max_terms"),
        (lambda: nagell.derive("3x^3+4y^3+5z^3", height=10**9, time_limit=0.05), nagell.LimitError, "time_limit"),
        (lambda: nagell.derive("y^2 = -x^4 - 1").forward((0, 1)), nagell.UnsuitableError, "adjoin"),
        (lambda: nagell.derive("y^2 = x^3 + 1").forward((1, 1)), nagell.UnsuitableError, "not on the curve"),
    ],
)
def test_an_error_has_its_class_and_names_no_flag(call, kind, words):
    with pytest.raises(kind) as caught:
        call()
    assert words in str(caught.value) and not re.search("--[a-z]", str(caught.value))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), copy.hints, copy.place) == (
        kind,
        str(caught.value),
        caught.value.hints,
        caught.value.place,
    )


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match="hieght"):
        nagell.derive("y^2 = x^3 + 1", hieght=3)


def test_a_warning_points_at_the_caller():
    with pytest.warns(nagell.ReadingWarning, match="label") as caught:
        nagell.derive("Q = y^2 + (x^2 - a x) y + x")
    assert caught[0].filename == __file__


def test_verify_and_check_take_paths(root):
    assert nagell.verify(root / "fixtures/saved/format-1-isomorphism.json")["verified"] is True
    path = root / "fixtures/claims/concordant.toml"
    assert nagell.check([path]).to_json() == command("check", path, "--format", "json").stdout


def test_the_command_keeps_its_exit_codes():
    assert [command("derive", text).returncode for text in ("y^2 = x^3 + 1", "y^2 = (", "y^2 = x^3")] == [0, 2, 3]


def test_a_notebook_gets_mathematics_figures_or_a_summary(root):
    plain, worked = nagell.derive_example("edwards"), nagell.derive_example("edwards", steps=True)
    assert plain._repr_latex_().startswith(r"$\displaystyle y^{2}") and plain._repr_html_() is None
    page = worked._repr_html_()
    assert "<svg" in page and "<math" in page and "<body" not in page and "}h2{" not in page
    huge = nagell.derive_file(root / "fixtures/problems/f-theory-three-sections.toml")
    assert len(repr(huge)) < 200 and len(huge._repr_latex_()) < 200


def test_the_examples_in_the_docstrings_and_the_manual(root):
    modules = [
        nagell,
        *(importlib.import_module(f"nagell.{own.name}") for own in pkgutil.iter_modules(nagell.__path__)),
    ]
    outcomes = [doctest.testmod(module) for module in modules]
    for page in ("README.md", "docs/python.md"):
        blocks = re.findall(r"```pycon\n(.*?)```", (root / page).read_text(), re.DOTALL)
        outcomes.append(
            doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest("".join(blocks), {}, page, page, 0))
        )
        assert outcomes[-1].attempted > 0
    assert sum(outcome.failed for outcome in outcomes) == 0 and sum(outcome.attempted for outcome in outcomes) > 25


def test_the_notebook_runs(root):
    import nbclient
    import nbformat

    notebook = nbclient.execute(nbformat.read(root / "examples/families.ipynb", as_version=4))
    shown = {kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})}
    assert {"text/latex", "text/html"} <= shown
