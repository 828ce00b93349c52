"""Weierstrass forms of genus-one curves with parameters: short, factored, proved, with maps both ways.

>>> import nagell
>>> result = nagell.derive("x/y + y/z + z/x = n")
>>> result.equation
'y^2+n*x*y+y=x^3'
>>> nagell.verify(result).holds
True
"""

from nagell._answers import Comparison, Fibres, Group, Parametrisation, Solutions, Special
from nagell._derive import derive, derive_example, derive_file
from nagell._each import Row, Rows, each
from nagell._errors import (
    BugError,
    Error,
    LimitError,
    MethodError,
    Place,
    ReadingWarning,
    UnreadableError,
    UnsuitableError,
)
from nagell._loading import native as _module
from nagell._point import Point, Points
from nagell._questions import compare, fibres, group, parametrise, solve, special
from nagell._result import Result
from nagell._review import Audit, Paper, Regeneration, Review, Verification, check, paper, regenerate, verify
from nagell._to_sage import SageModel, SageSolutions
from nagell._to_sympy import SympyModel

__version__ = _module.VERSION

__all__ = [
    "Audit",
    "BugError",
    "Comparison",
    "Error",
    "Fibres",
    "Group",
    "LimitError",
    "MethodError",
    "Paper",
    "Parametrisation",
    "Place",
    "Point",
    "Points",
    "ReadingWarning",
    "Regeneration",
    "Result",
    "Review",
    "Row",
    "Rows",
    "SageModel",
    "SageSolutions",
    "Solutions",
    "Special",
    "SympyModel",
    "UnreadableError",
    "UnsuitableError",
    "Verification",
    "check",
    "compare",
    "derive",
    "derive_example",
    "derive_file",
    "each",
    "fibres",
    "group",
    "paper",
    "parametrise",
    "regenerate",
    "solve",
    "special",
    "verify",
]
