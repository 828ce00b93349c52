"""Writes Python's types for the saved results, from their JSON Schema.

Usage: schema_types.py docs/result.schema.json >python/nagell/_schema.py
"""

import json
import sys
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

HEADER = '''"""The keys of each result. scripts/schema_types.py writes this file from docs/result.schema.json: do not edit it."""

from __future__ import annotations

from typing import Literal, TypeAlias, TypedDict
'''
SCALARS = {"string": "str", "integer": "int", "boolean": "bool", "null": "None"}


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
    """The union of some types, with each member once and all the literals gathered in one."""
    distinct = list(dict.fromkeys(member for own in types for member in members(own)))
    words = [own.removeprefix("Literal[").removesuffix("]") for own in distinct if own.startswith("Literal[")]
    others = [own for own in distinct if not own.startswith("Literal[")]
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


def definition(name: str, schema: Schema) -> str:
    """A `TypedDict` for an object, and an alias for anything else. The variants of a step share one `TypedDict`."""
    keys: dict[str, list[str]] = {}
    for variant in [schema, *schema.get("oneOf", [])]:
        for key, own in variant.get("properties", {}).items():
            keys.setdefault(key, []).append(annotation(own))
    if not keys:
        # A quoted alias may name a type that is defined further down.
        return (
            f"{name}: TypeAlias = {annotation(schema)!r}\n"
            if "anyOf" in schema
            else f"{name}: TypeAlias = {annotation(schema)}\n"
        )
    fields = "".join(f"    {key}: {union(types)}\n" for key, types in keys.items())
    return f"class {name}(TypedDict, total=False):\n{fields}"


def module(schema: Schema) -> str:
    definitions = {**schema["$defs"], schema["title"]: schema}
    return "\n\n".join([HEADER, *(definition(name, own) for name, own in definitions.items())])


if __name__ == "__main__":
    sys.stdout.write(module(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))))
