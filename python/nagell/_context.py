"""A derivation, with all that is needed to speak of it in the caller's terms."""

from dataclasses import replace
from functools import cached_property, partial
from typing import Any, Literal

from nagell import _notation
from nagell._errors import UnreadableError, UnsuitableError
from nagell._loading import native
from nagell._replay import Call, Replay
from nagell._request import Request
from nagell._tree import Field
from nagell._vocabulary import Vocabulary


def _derive(request: Request) -> native.Derivation:
    return native.derive(request)


class Context:
    def __init__(
        self,
        request: Request,
        words: Vocabulary,
        sage_ring: Any = None,
        sage_curve: Any = None,
        derivation: native.Derivation | None = None,
    ) -> None:
        self.request, self.words, self.sage_ring, self.sage_curve = request, words, sage_ring, sage_curve
        self.derivation = derivation or _derive(request)
        # The request before any point widened the field. Only points of the same origin can be added.
        self.origin = request

    def __getstate__(self) -> dict[str, Any]:
        facts = ["is_isomorphism", "coefficients", "equation", "variables", "parameters", "notes", "obstructions"]
        calls: list[Call] = [*((name,) for name in facts), ("format", "json")]
        return self.__dict__ | {"derivation": Replay(self.derivation, calls, partial(_derive, self.request))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"origin": state["request"]} | state)

    @cached_property
    def field(self) -> Field:
        return self.derivation.field()

    @cached_property
    def invariants(self) -> list[str]:
        """The discriminant and j. If they were left out for their size, they are worked out now."""
        return self.derivation.invariants() or _derive(replace(self.request, invariants=True)).invariants() or []

    def map(self, direction: Literal["forward", "back"], point: Any) -> "tuple[Context, native.Points]":
        """The images of a point, and the context whose field holds them."""
        words = self.words.copy()
        text = _notation.point(point, words)
        if words.modulus not in (None, self.field[0]):
            raise UnsuitableError(f"the point is given modulo {words.modulus}, and the curve is not")
        arguments = ([text], []) if direction == "forward" else ([], [text])
        if words.relations == self.words.relations:
            try:
                return self, self.derivation.map(*arguments)
            except UnreadableError:
                pass
        wider = self._widened(text, words)
        return wider, wider.derivation.map(*arguments)

    def _widened(self, point: str, words: Vocabulary) -> "Context":
        """The same result, over the field that also holds the new symbols and roots of a point."""
        new = [relation for name, relation in words.relations.items() if name not in self.words.relations]
        request = replace(
            self.request,
            variables=self.derivation.variables(),
            parameters=self.derivation.parameters(),
            symbols=list(words.objects()),
            other_points=[point],
            relations=self.request.relations + new,
        )
        wider = Context(request, words)
        wider.origin = self.origin
        if (wider.derivation.model(), wider.derivation.formulas()) != (
            self.derivation.model(),
            self.derivation.formulas(),
        ):
            hint = "derive again, with its symbols among the `parameters` and its roots among the `relations`"
            raise UnsuitableError(
                "the point lies in a larger field, over which the model or the map is another", [hint]
            )
        return wider
