"""JSON objects whose keys are attributes, and reading JSON into the classes of `_schema`."""

import json
import types
import typing
from functools import cache
from typing import TYPE_CHECKING, Any


class Keys(dict[str, Any]):
    """A dict that has each key as an attribute too. A subclass declares its keys, and their types."""

    # A type checker is to know only the declared keys, so that it can report a misspelt key.
    if not TYPE_CHECKING:

        def __getattr__(self, key: str) -> Any:
            return value_of(self, key)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self})


class Record(Keys):
    """The same for an object whose keys are not known beforehand.

    >>> read('{"coefficients": {"d": "2"}}').coefficients.d
    '2'
    """

    def __getattr__(self, key: str) -> Any:
        return value_of(self, key)


@cache
def declared(kind: type) -> dict[str, Any]:
    """The type of each key that a class declares."""
    return typing.get_type_hints(kind)


def value_of(record: Keys, key: str) -> Any:
    """The value under a key. A key that the JSON leaves out is None, if the record's class allows that."""
    if key in record:
        return record[key]
    kind: type = type(record)
    if not key.startswith("_") and types.NoneType in typing.get_args(declared(kind).get(key)):
        return None
    raise AttributeError(f"there is no {key!r}; the keys are {', '.join(record)}")


def read(text: str) -> Record:
    record: Record = json.loads(text, object_hook=Record)
    return record


def typed(value: Any, annotation: Any) -> Any:
    """Some JSON, with each object as an instance of the class that an annotation gives it."""
    is_union = typing.get_origin(annotation) in (typing.Union, types.UnionType)
    for choice in typing.get_args(annotation) if is_union else [annotation]:
        origin = typing.get_origin(choice)
        if isinstance(value, list) and origin is list:
            return [typed(item, typing.get_args(choice)[0]) for item in value]
        if isinstance(value, dict) and origin is None and issubclass(choice, Keys):
            keys = declared(choice)
            return choice({key: typed(own, keys[key]) if key in keys else own for key, own in value.items()})
    return value
