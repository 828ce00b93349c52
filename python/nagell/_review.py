"""`verify`, `check`, `paper` and `regenerate`."""

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from nagell import _notebook, _schema
from nagell._answers import Answer
from nagell._errors import UnreadableError, foreign
from nagell._loading import native
from nagell._problem import warn
from nagell._record import Keys, read, typed, value_of
from nagell._replay import FORMATS, Replay, no_other_format
from nagell._request import format_name, limits
from nagell._result import Result

File: TypeAlias = str | PathLike[str]


class Review:
    """What `verify`, `check`, `paper` or `regenerate` found. It is true if everything holds."""

    _RECORD: ClassVar[type[Keys]] = Keys

    def __init__(self, review: native.Review) -> None:
        self._review, self._holds = review, review.holds

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_review": Replay(self._review, FORMATS, no_other_format)}

    @cached_property
    def _record(self) -> Keys:
        record: Keys = typed(read(self.to_json()), self._RECORD)
        return record

    # A type checker is to know only the declared keys, so that it can report a misspelt key.
    if not TYPE_CHECKING:

        def __getattr__(self, key: str) -> Any:
            if key.startswith("_"):
                raise AttributeError(key)
            return value_of(self._record, key)

    @property
    def holds(self) -> bool:
        """Whether nothing is false, and no claim is unproved."""
        return self._holds

    @property
    def verified(self) -> bool:
        """The same as `holds`, under its name in the JSON of `verify`."""
        return self.holds

    @property
    def summary(self) -> str:
        """The first line of the text. That of `verify` names every key that was not checked."""
        return self.format().partition("\n")[0]

    def __bool__(self) -> bool:
        return self.holds

    def __getitem__(self, key: str) -> Any:
        """A key of the command's JSON, such as "false" or "files"."""
        return json.loads(self.to_json())[key]

    def format(self, format: str = "text", *, fragment: bool = False) -> str:
        """What the command prints: "text", "json", "latex" or "html". With `fragment`, LaTeX is the body alone."""
        return self._review.format(format_name(format, fragment))

    def to_json(self) -> str:
        """The same as `format("json")`."""
        return self.format("json")

    def __repr__(self) -> str:
        return f"<nagell.Review: {'nothing is false' if self.holds else 'something is false or unproved'}>"

    def _repr_html_(self) -> str:
        return _notebook.fragment(self.format("html"))


class Verification(Review, _schema.VerificationKeys):
    """The result of `verify`: the findings that are `false`, `proved` and `unchecked`."""

    _RECORD = _schema.Verification


class Audit(Review, _schema.AuditKeys):
    """The result of `check`: the `files`, each with the verdicts on its `claims`."""

    _RECORD = _schema.Audit


class Paper(Review, _schema.PaperKeys):
    """The result of `paper`: its `formulas`, `runs`, `audit` and `families`."""

    _RECORD = _schema.Paper


class Regeneration(Review, _schema.RegenerationKeys):
    """The result of `regenerate`: the `outputs`, each with its `file` and `state`."""

    _RECORD = _schema.Regeneration


def _file(name: str, file: object) -> tuple[str, str] | File:
    """A file's text or its path. A string is text if it has several lines, or begins with a brace."""
    if isinstance(file, str) and ("\n" in file or file.lstrip().startswith("{")):
        return name, file.encode(errors="replace").decode()
    if isinstance(file, str | PathLike):
        return file
    raise foreign(file, "a path, or the text of a file")


def verify(
    result: Result | Answer | Mapping[str, Any] | File, *, max_terms: int | None = None, time_limit: float | None = None
) -> Verification:
    """Proves a result from its JSON alone. It may be given as a call returned it, as a dict, the JSON's text, or a path.

    >>> import nagell
    >>> saved = nagell.derive("x^3 + y^3 = 9").to_json()
    >>> bool(verify(saved)), bool(verify(saved.replace("y^3-9", "y^3-7")))
    (True, False)
    """
    if isinstance(result, Result | Answer):
        result = result.to_json()
    elif isinstance(result, Mapping):
        result = json.dumps(dict(result))
    return Verification(native.verify(_file("result", result), limits(max_terms, time_limit)))


def check(*files: File | Iterable[File], max_terms: int | None = None, time_limit: float | None = None) -> Audit:
    """Compares the claims in some files, given by their paths or their text, with what is computed.

    >>> check('''format = 1
    ... problem = { equations = ["x^3 + y^3 = 2"] }
    ... claim = [{ kind = "invariant", of = "j", equals = 0 }]''').holds
    True
    """
    each = [
        file
        for item in files
        for file in (item if isinstance(item, Iterable) and not isinstance(item, str) else [item])
    ]
    if not each:
        raise UnreadableError("there are no claim files to check")
    return Audit(native.check([_file("claims", file) for file in each], limits(max_terms, time_limit)))


def paper(*, max_terms: int | None = None, time_limit: float | None = None) -> Paper:
    """The mathematics of arXiv:1906.10230, computed afresh, with an audit of what it prints.

    >>> len(paper()["runs"])
    5
    """
    return Paper(native.paper(limits(max_terms, time_limit)))


def regenerate(
    file: File, *, check: bool = False, max_terms: int | None = None, time_limit: float | None = None
) -> Regeneration:
    """Writes each output that the file at a path lists. With `check` it writes nothing, and is true only if every output is
    up to date."""
    if not isinstance(file, str | PathLike):
        raise foreign(file, "a path")
    review, remarks = native.regenerate(file, bool(check), limits(max_terms, time_limit))
    warn(remarks, helpers=0)
    return Regeneration(review)
