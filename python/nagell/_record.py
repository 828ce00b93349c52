"""JSON objects whose keys are attributes."""

import json
from typing import Any


class Record(dict[str, Any]):
    """A dict that has each key as an attribute too.

    >>> read('{"fibres": [{"type": "I2"}]}').fibres[0].type
    'I2'
    """

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(f"there is no {key!r}; the keys are {', '.join(self)}") from None


def read(text: str) -> Record:
    record: Record = json.loads(text, object_hook=Record)
    return record
