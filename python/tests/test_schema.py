"""The JSON Schema, against what nagell writes and against Python's types."""

import ast
import json
import subprocess
import sys

import jsonschema
import pytest
import sympy

import nagell
from nagell import _to_sympy


@pytest.fixture
def schema(root):
    return json.loads((root / "docs/result.schema.json").read_text(encoding="utf-8"))


def test_the_types_are_those_that_the_schema_gives(root):
    written = subprocess.check_output([sys.executable, "scripts/schema_types.py", "docs/result.schema.json"], cwd=root)
    kept = (root / "python/nagell/_schema.py").read_bytes()
    assert ast.unparse(ast.parse(kept)) == ast.unparse(ast.parse(written)), "run `make schema`"


def test_each_kind_of_result_of_each_release_meets_the_schema(root, schema):
    curve = nagell.derive("x^3 + y^3 = 9", steps=True, to="wp")
    table = [sys.executable, "-m", "nagell", "solve", "y^2=x^3+n", "--each", "n=0..2", "--format", "json"]
    results = [
        curve,
        curve.points(),
        nagell.solve("y^2 = x^3 + t x + 1"),
        nagell.solve("y^2 = x^3 + 7", modulus=2**61 - 1),
        nagell.fibres("y^2 = x^3 + t"),
        nagell.special("y^2 = x^3 + t x + 1"),
        nagell.parametrise("x^2 + y^2 = 3"),
        nagell.compare("y^2 = x^3 + x", "y^2 = x^3 - 4x"),
        nagell.verify(curve),
        nagell.check(root / "fixtures/claims/concordant.toml"),
        nagell.paper(),
    ]
    texts = [result.format("json") for result in results] + [subprocess.check_output(table)]
    texts += [path.read_bytes() for path in (root / "fixtures/saved").iterdir()]
    validator = jsonschema.Draft202012Validator(schema)
    for text in texts:
        validator.validate(json.loads(text))
    assert not validator.is_valid(json.loads(texts[2]) | {"verdict": "many"})


def test_each_key_that_sympy_converts_is_a_key_of_the_schema(schema):
    coefficients_of_forms = {"g2", "g3", "A", "B", "d", "m", "lambda"}
    keys = {key for own in schema["$defs"].values() for key in own.get("properties", {})}
    assert _to_sympy.FORMULAS - coefficients_of_forms <= keys


def test_the_evidence_is_an_attribute_and_verify_sums_up():
    found = nagell.solve("y^2 = -x^4 - 1")
    assert (found.command, found.hypotheses, found.order) == ("solve", [], None)
    for steps in (found.evidence, found.to_sympy().evidence):
        assert [step.place for step in steps if step.by == "local-obstruction"] == ["real"]
    assert found.to_sympy().conductor == sympy.Integer(found.conductor)
    assert "the minimality of curve.a" in nagell.verify(found).summary
    with pytest.raises(AttributeError, match="no 'relation'"):
        _ = found.relation
