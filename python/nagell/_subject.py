"""The curve that a call is about, as equations, as a file, or as an earlier result."""

from dataclasses import dataclass, field
from os import PathLike
from typing import Any

from nagell import _notation
from nagell._request import Request
from nagell._vocabulary import Vocabulary


@dataclass
class Subject:
    """What a call's first argument says of the request, before the call's keywords are added."""

    request: Request = field(default_factory=Request)
    # The caller's equations, which are still to be written into the request.
    equations: list[Any] = field(default_factory=list)
    words: Vocabulary = field(default_factory=Vocabulary)
    # The Sage ring and curve that the equations came in, if they did.
    sage_ring: Any = None
    sage_curve: Any = None

    @staticmethod
    def of(request: Request, words: Vocabulary, sage_ring: Any, sage_curve: Any, variables: list[str]) -> "Subject":
        """The curve of an earlier request, with its field, its base point and its kind of model, but without the options of
        its question. The `variables` are named, since setting a parameter later could change which are inferred."""
        curve = Request(
            equations=request.equations,
            path=request.path,
            contents=request.contents,
            example=request.example,
            variables=variables,
            parameters=request.parameters,
            point=request.point,
            set=request.set,
            modulus=request.modulus,
            relations=[relation for relation in request.relations if relation not in words.relations.values()],
            form=request.form,
            height=request.height,
            adjoin=request.adjoin,
            limits=request.limits,
        )
        return Subject(curve, [], words.copy(), sage_ring, sage_curve)


class HasSubject:
    """A result that may stand in place of the equations of a later call."""

    def _subject(self) -> Subject:
        raise NotImplementedError


def subject(equations: Any) -> Subject:
    """A result stands for its curve, a path is a problem file, and anything else is equations."""
    if isinstance(equations, HasSubject):
        return equations._subject()
    if isinstance(equations, PathLike):
        return Subject(Request.of_file(equations))
    return Subject(equations=_notation.items(equations))
