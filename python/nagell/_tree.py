"""Formulas as structure, and their values in another system."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

# An integer, a symbol's name, or one of + - * / ^ with its operands.
Tree: TypeAlias = "int | str | tuple[str, list[Tree]]"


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
