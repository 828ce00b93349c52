"""Formulas as structure, and their values in another system."""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

# An integer, a symbol's name, or one of + - * / ^ with its operands.
Tree: TypeAlias = "int | str | tuple[str, list[Tree]]"
# The modulus; each generator with its relation; and each root with its degree and its radicand.
Field: TypeAlias = "tuple[int | None, list[tuple[str, Tree]], list[tuple[str, int, Tree]]]"
# Python reads no more decimal digits at once, even where that limit is set as low as it goes.
DIGITS = 600


@dataclass(frozen=True)
class Algebra:
    """How a system makes its integers, sums and products."""

    integer: Callable[[int], Any]
    sum: Callable[[list[Any]], Any] = lambda terms: reduce(operator.add, terms)
    product: Callable[[list[Any]], Any] = lambda factors: reduce(operator.mul, factors)

    def value(self, tree: Tree, symbols: Mapping[str, Any]) -> Any:
        match tree:
            case int():
                return self.integer(tree)
            case str():
                return symbols[tree]
            case ("^", [base, int(exponent)]):
                return self.value(base, symbols) ** exponent
        sign, operands = tree
        values = [self.value(operand, symbols) for operand in operands]
        if sign == "-":
            return -values[0]
        if sign == "/":
            return values[0] / values[1]
        return self.sum(values) if sign == "+" else self.product(values)


def names_in(tree: Tree) -> set[str]:
    if isinstance(tree, tuple):
        return set[str]().union(*map(names_in, tree[1]))
    return {tree} if isinstance(tree, str) else set()


def parsed(text: str) -> Tree:
    """The structure of a formula in plain infix, as nagell writes it.

    >>> parsed("-2*x^3/(a+1)")
    ('+', [('-', [('/', [('*', [2, ('^', ['x', 3])]), ('+', ['a', 1])])])])
    """
    tokens = ["", *reversed(re.findall(r"\w+|\S", text))]

    def read_sum() -> Tree:
        terms = [] if tokens[-1] == "-" else [read_product()]
        while tokens[-1] in ("+", "-"):
            terms.append(("-", [read_product()]) if tokens.pop() == "-" else read_product())
        return ("+", terms)

    def read_product() -> Tree:
        value = read_power()
        while tokens[-1] in ("*", "/"):
            value = (tokens.pop(), [value, read_power()])
        return value

    def read_power() -> Tree:
        token = tokens.pop()
        base = read_sum() if token == "(" else _integer(token) if token.isdigit() else token
        if token == "(":
            tokens.pop()
        return (tokens.pop(), [base, int(tokens.pop())]) if tokens[-1] == "^" else base

    return read_sum()


def _integer(digits: str) -> int:
    half = len(digits) // 2
    return int(digits) if len(digits) <= DIGITS else _integer(digits[:-half]) * int(10**half) + _integer(digits[-half:])
