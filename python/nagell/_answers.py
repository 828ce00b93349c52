"""What `solve`, `fibres`, `special`, `group`, `parametrise` and `compare` return."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar

from nagell import _notebook, _schema, _to_sympy
from nagell._record import Record, read
from nagell._replay import Replay
from nagell._request import format_name
from nagell._vocabulary import Vocabulary


class Answer:
    """Each key of the command's JSON is an attribute. One that the JSON leaves out is None."""

    # Every key that the JSON may have.
    _KEYS: ClassVar[frozenset[str]] = frozenset()

    def __init__(self, make: Callable[[], Any], words: Vocabulary) -> None:
        self._make, self._words, self._native = make, words, make()

    @cached_property
    def _record(self) -> Record:
        return read(self.to_json())

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        if key == "notes":
            return self._record.get(key, [])
        return self._record.get(key) if key in self._KEYS else getattr(self._record, key)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._record, *self._KEYS})

    def format(self, format: str = "text", *, fragment: bool = False) -> str:
        """What the command prints: "text", "json", "latex" or "html". With `fragment`, LaTeX is the body alone."""
        return str(self._native.format(format_name(format, fragment)))

    def to_json(self) -> str:
        """The same as `format("json")`."""
        return self.format("json")

    def to_sympy(self) -> Record:
        """The same keys, with each formula and number in SymPy, in the caller's own symbols."""
        return _to_sympy.record(self._record, self._words, self._native.field())

    def __getstate__(self) -> dict[str, Any]:
        calls = [("field",), ("holds",), ("format", "json"), ("format", "text")]
        return {"_make": self._make, "_words": self._words, "_native": Replay(self._native, calls, self._make)}

    def _repr_html_(self) -> str:
        return _notebook.fragment(self.format("html"))


class Solutions(Answer):
    """The result of `solve`: `verdict`, `solutions`, `complete`, `rank`, `torsion`, `generators`, `evidence` and more."""

    _KEYS = _schema.Solutions.__optional_keys__

    def __repr__(self) -> str:
        return f"<nagell.Solutions {self.verdict}: {len(self.solutions)} listed, rank {self.rank}>"


class Fibres(Answer):
    """The result of `fibres`: `fibres`, each with its `place`, `type` and `split`, and what follows from them."""

    _KEYS = _schema.Fibres.__optional_keys__

    def __repr__(self) -> str:
        return f"<nagell.Fibres {_notebook.clipped(' '.join(fibre.type for fibre in self.fibres))}>"


class Special(Answer):
    """The result of `special`: `torsion`, `larger`, `finite_order`, `cm` and `evidence`."""

    _KEYS = _schema.Special.__optional_keys__

    def __repr__(self) -> str:
        groups = [entry.group for entry in self.larger if entry.substitutions or entry.members]
        return f"<nagell.Special torsion {self.torsion}, larger {_notebook.clipped(str(groups))}>"


class Group(Answer):
    """The result of `group`: `points`, `pairing`, `regulator`, `independent` and `relations`."""

    _KEYS = _schema.Group.__optional_keys__

    def __repr__(self) -> str:
        names = _notebook.clipped(", ".join(point.name for point in self.points))
        return f"<nagell.Group {names}: independent {self.independent}>"


class Parametrisation(Answer):
    """The result of `parametrise`: `verdict`, `parameter`, `parametrisation`, `inverse`, `missed` and `obstructions`."""

    _KEYS = _schema.Parametrisation.__optional_keys__

    def __repr__(self) -> str:
        return f"<nagell.Parametrisation {_notebook.clipped(', '.join(self.parametrisation or [self.verdict]))}>"


class Comparison(Answer):
    """The result of `compare`: `relation` and what belongs to it, and for two saved results `review`.

    It is true if the command would exit with 0.
    """

    # Two tables have only a review.
    _KEYS = _schema.Comparison.__optional_keys__ | {"relation"}

    def __bool__(self) -> bool:
        return bool(self._native.holds())

    def __repr__(self) -> str:
        return f"<nagell.Comparison {self.relation or self.review.change}>"
