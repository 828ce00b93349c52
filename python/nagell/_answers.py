"""What `solve`, `fibres`, `special`, `group`, `parametrise` and `compare` return."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar

from nagell import _notebook, _schema, _to_sage, _to_sympy
from nagell._context import Context
from nagell._errors import UnreadableError
from nagell._record import Keys, Record, read, typed, value_of
from nagell._replay import Replay
from nagell._request import format_name
from nagell._subject import HasSubject, Subject
from nagell._vocabulary import Vocabulary

# The keys that hold sentences. The JSON names an option by its flag, and an attribute names it by its keyword.
SENTENCES = ("notes", "reasons", "assumes")


class Answer(HasSubject):
    """Each key of the command's JSON is an attribute. A key that the JSON leaves out is None."""

    _RECORD: ClassVar[type[Keys]] = Keys
    # The Sage ring and curve that the equations came in. The pickle of an earlier release has none.
    _sage: tuple[Any, Any] = (None, None)

    def __init__(self, make: "partial[Any]", words: Vocabulary, sage: tuple[Any, Any]) -> None:
        self._make, self._words, self._sage, self._native = make, words, sage, make()

    @cached_property
    def _record(self) -> Keys:
        record: Keys = typed(read(self.to_json()), self._RECORD)
        return record

    def _key(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        if key in SENTENCES and (sentences := self._native.sentences(key)) is not None:
            return sentences
        if key == "reason" and key in self._record:
            return self._native.sentences(key)[0]
        return value_of(self._record, key)

    # A type checker is to know only the declared keys, so that it can report a misspelt key.
    if not TYPE_CHECKING:
        __getattr__ = _key

    def __dir__(self) -> list[str]:
        keys = (key for base in self._RECORD.__mro__ for key in vars(base).get("__annotations__", ()))
        return sorted({*super().__dir__(), *self._record, *keys})

    def _subject(self) -> Subject:
        _, request, *others = self._make.args
        if others:
            raise UnreadableError("a comparison is about two curves, so it cannot stand for one")
        return Subject.of(request, self._words, *self._sage, variables=self._record["input"]["variables"])

    def format(self, format: str = "text", *, fragment: bool = False) -> str:
        """What the command prints: "text", "json", "latex" or "html". With `fragment`, LaTeX is the body alone."""
        return str(self._native.format(format_name(format, fragment)))

    def to_json(self) -> str:
        """The same as `format("json")`."""
        return self.format("json")

    def to_sympy(self) -> Record:
        """The same keys, with each formula and number in SymPy, in the caller's own symbols."""
        sentences = {key: self._key(key) for key in (*SENTENCES, "reason") if key in self._record}
        return _to_sympy.record(Record(self._record | sentences), self._words, self._native.field())

    def __getstate__(self) -> dict[str, Any]:
        calls = [("field",), ("holds",), ("format", "json"), ("format", "text")]
        calls += [("sentences", key) for key in (*SENTENCES, "reason") if key in self._record or key == "notes"]
        replay = Replay(self._native, calls, self._make)
        return {"_make": self._make, "_words": self._words, "_sage": self._sage, "_native": replay}

    def _repr_html_(self) -> str:
        return _notebook.fragment(self.format("html"))


class Solutions(Answer, _schema.SolutionsKeys):
    """The result of `solve`: `verdict`, `solutions`, `complete`, `rank`, `torsion`, `generators`, `evidence` and more."""

    _RECORD = _schema.Solutions

    def to_sage(self) -> _to_sage.SageSolutions:
        """The model, the solutions and the generators in Sage, over the caller's own field."""
        context = Context(self._make.args[1], self._words, *self._sage, derivation=self._native.derivation())
        return _to_sage.SageSolutions(context, self)

    def __repr__(self) -> str:
        return f"<nagell.Solutions {self.verdict}: {len(self.solutions)} listed, rank {self.rank}>"


class Fibres(Answer, _schema.FibresKeys):
    """The result of `fibres`: `fibres`, each with its `place`, `type` and `split`, and what follows from them."""

    _RECORD = _schema.Fibres

    def __repr__(self) -> str:
        return f"<nagell.Fibres {_notebook.clipped(' '.join(fibre.type for fibre in self.fibres))}>"


class Special(Answer, _schema.SpecialKeys):
    """The result of `special`: `torsion`, `larger`, `finite_order`, `cm` and `evidence`."""

    _RECORD = _schema.Special

    def __repr__(self) -> str:
        groups = [entry.group for entry in self.larger if entry.substitutions or entry.members]
        return f"<nagell.Special torsion {self.torsion}, larger {_notebook.clipped(str(groups))}>"


class Group(Answer, _schema.GroupKeys):
    """The result of `group`: `points`, `pairing`, `regulator`, `independent` and `relations`."""

    _RECORD = _schema.Group

    def __repr__(self) -> str:
        names = _notebook.clipped(", ".join(point.name for point in self.points))
        return f"<nagell.Group {names}: independent {self.independent}>"


class Parametrisation(Answer, _schema.ParametrisationKeys):
    """The result of `parametrise`: `verdict`, `parameter`, `parametrisation`, `inverse`, `missed` and `obstructions`."""

    _RECORD = _schema.Parametrisation

    def __repr__(self) -> str:
        return f"<nagell.Parametrisation {_notebook.clipped(', '.join(self.parametrisation or [self.verdict]))}>"


class Comparison(Answer, _schema.ComparisonKeys):
    """The result of `compare`: `relation` and what belongs to it, and for two saved results `review`.

    It is true if the command would exit with 0.
    """

    _RECORD = _schema.Comparison

    def __bool__(self) -> bool:
        return bool(self._native.holds())

    def __repr__(self) -> str:
        return f"<nagell.Comparison {self.relation or (self.review and self.review.change)}>"
