"""Writes Python's classes for the saved results, from their JSON Schema.

Usage: schema_types.py docs/result.schema.json >python/nagell/_schema.py
"""

import json
import sys
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

HEADER = '''"""The keys of each result. scripts/schema_types.py writes this file from docs/result.schema.json: do not edit it."""

from __future__ import annotations

from typing import Literal, TypeAlias

from nagell._record import Keys, Record
'''
SCALARS = {"string": "str", "integer": "int", "boolean": "bool", "null": "None"}
# The results that a call returns as an object with methods. Each gets a class with its keys alone, for that object to inherit.
WHOLE_RESULTS = {
    *("Solutions", "Fibres", "Special", "Group", "Parametrisation", "Comparison"),
    *("Verification", "Audit", "Regeneration", "Paper"),
}
# These keys are no attributes, since a method or a property has the same name.
TAKEN_NAMES = {"format", "holds", "verified", "summary", "keys", "values"}
# The schema lets these keys be missing because an earlier release did not write them. A new result always has them.
ALWAYS_WRITTEN = {
    "Solutions": {"command", "rank", "saturated", "evidence", "hypotheses", "limits"},
    "Fibres": {"command", "hypotheses"},
}
# These keys are left out when they would be empty, and Python then gives None.
SOMETIMES_LEFT_OUT = {
    "Derivation": {"abbreviations", "notes"},
    "Solutions": {"nonzero"},
    "Asked": {"implied"},
    # Two tables have only a review.
    "Comparison": {"relation", "reason", "needs", "first", "second"},
}


def members(annotation: str) -> list[str]:
    """The members of a union. A bar between brackets belongs to an inner type, and separates nothing."""
    found: list[str] = []
    for piece in annotation.split(" | "):
        if found and found[-1].count("[") > found[-1].count("]"):
            found[-1] += f" | {piece}"
        else:
            found.append(piece)
    return found


def union(types: list[str]) -> str:
    """The union of some types, with each member once, all the literals gathered in one, and None last."""
    distinct = list(dict.fromkeys(member for own in types for member in members(own)))
    words = [own.removeprefix("Literal[").removesuffix("]") for own in distinct if own.startswith("Literal[")]
    others = sorted((own for own in distinct if not own.startswith("Literal[")), key=lambda own: own == "None")
    return " | ".join([f"Literal[{', '.join(words)}]"] * bool(words) + others)


def annotation(schema: Schema) -> str:
    """The Python type of the values that a schema allows."""
    if "$ref" in schema:
        return "Record" if schema["$ref"] == "#" else str(schema["$ref"]).removeprefix("#/$defs/")
    if "const" in schema or "enum" in schema:
        return union([f"Literal[{json.dumps(word)}]" for word in schema.get("enum", [schema.get("const")])])
    if choices := schema.get("anyOf", schema.get("oneOf")):
        return union([annotation(choice) for choice in choices])
    if isinstance(schema["type"], list):
        return union([annotation(schema | {"type": kind}) for kind in schema["type"]])
    if schema["type"] == "array":
        return f"list[{union([annotation(item) for item in schema.get('prefixItems', [schema.get('items')])])}]"
    if schema["type"] == "object":
        return f"dict[str, {annotation(schema['additionalProperties'])}]"
    return SCALARS[schema["type"]]


def docstring(schema: Schema) -> str:
    """The first paragraph of a description, as a line of a class."""
    text = " ".join(schema.get("description", "").partition("\n\n")[0].split())
    return f'    """{text}"""\n' if text and not text.endswith('"') else ""


def attribute(owner: str, key: str, schemas: list[Schema]) -> str:
    """The lines of one attribute, given the key's schema in each variant of its owner."""
    types = members(union([annotation(own) for own in schemas]))
    if key in ALWAYS_WRITTEN.get(owner, ()):
        types.remove("None")
    elif key in SOMETIMES_LEFT_OUT.get(owner, ()):
        types.append("None")
    return f"    {key}: {union(types)}\n" + (docstring(schemas[0]) if len(schemas) == 1 else "")


def definition(name: str, schema: Schema) -> str:
    """A class for an object, and an alias for anything else. The variants of a step share one class."""
    keys: dict[str, list[Schema]] = {}
    for variant in [schema, *schema.get("oneOf", [])]:
        for key, own in variant.get("properties", {}).items():
            keys.setdefault(key, []).append(own)
    if not keys:
        return f"{name}: TypeAlias = {annotation(schema)}\n"
    body = docstring(schema) + "".join(attribute(name, key, own) for key, own in keys.items() if key not in TAKEN_NAMES)
    if name in WHOLE_RESULTS:
        return f"class {name}Keys:\n{body}\n\nclass {name}(Keys, {name}Keys):\n{docstring(schema)}"
    return f"class {name}(Keys):\n{body}"


def module(schema: Schema) -> str:
    return "\n\n".join([HEADER, *(definition(name, own) for name, own in schema["$defs"].items())])


if __name__ == "__main__":
    sys.stdout.write(module(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))))
