"""What stands in for a native object once it has been pickled."""

import copy
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, TypeAlias

from nagell._errors import UnreadableError

# A method's name, and its arguments.
Call: TypeAlias = tuple[str, ...]

FORMATS: list[Call] = [("format", name) for name in ("text", "json", "latex", "latex fragment", "html")]


class Replay:
    """Gives the recorded outcome of some calls. For any other call it builds the native object again."""

    def __init__(self, native: Any, calls: Iterable[Call], remake: Callable[[], Any]) -> None:
        self._outcomes = {call: getattr(native, call[0])(*call[1:]) for call in calls}
        self._remake = remake

    @cached_property
    def _live(self) -> Any:
        return self._remake()

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)

        def method(*arguments: Any) -> Any:
            for call, outcome in self._outcomes.items():
                if call == (name, *arguments):
                    return copy.deepcopy(outcome)
            return getattr(self._live, name)(*arguments)

        return method


def no_other_format() -> Any:
    raise UnreadableError("this can be written only as text, json, latex or html")
