"""What the caller's objects are called in nagell's notation, and the field that they live in."""

import itertools
import re
import unicodedata
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from nagell._errors import UnsuitableError


def integer(value: int) -> str:
    """An integer as text. Python limits the decimal digits that it writes, but not the hexadecimal digits."""
    digits = str(abs(value)) if value.bit_length() < 2000 else hex(abs(value))
    return f"(-{digits})" if value < 0 else digits


def rational(numerator: int, denominator: int) -> str:
    return integer(numerator) if denominator == 1 else f"({integer(numerator)}/{integer(denominator)})"


def _plain(name: str) -> str:
    """The name in ASCII, spelt as the reader would spell it."""
    if re.fullmatch(r"[A-Za-z](_?[A-Za-z0-9])*", name):
        return name[:56]

    def letter(character: str) -> str:
        match unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split():
            case ["GREEK", case, "LETTER", word]:
                return word.title() if case == "CAPITAL" else word.lower()
        return "p" if character == "'" else character

    words = re.findall(r"[A-Za-z0-9]+", "".join(map(letter, unicodedata.normalize("NFKC", name))))
    plain = _bare("_".join(words))[:56]
    return plain if plain[:1].isalpha() else "s" + plain


def _bare(name: str) -> str:
    """The form in which names are compared, since nagell reads a_1 and a1 as the same symbol."""
    return re.sub(r"(?<!\d)_(?=\d)", "", name)


@dataclass
class Vocabulary:
    # A SymPy object is its own key, and a Sage generator's key is its name, since Sage coerces by name.
    names: dict[Hashable, str] = field(default_factory=dict)
    modulus: int | None = None
    # Each generator's relation, with the earlier generators first.
    relations: dict[str, str] = field(default_factory=dict)

    def name(self, key: Hashable, written: str) -> str:
        """The name of an object, which no other object shares."""
        if key not in self.names:
            stem, taken = _plain(written), {_bare(name) for name in self.names.values()}
            candidates = itertools.chain([stem], (f"{stem}_{n}" for n in itertools.count(2)))
            self.names[key] = next(name for name in candidates if _bare(name) not in taken)
        return self.names[key]

    def work_modulo(self, prime: int) -> None:
        if self.modulus not in (None, prime):
            raise UnsuitableError(f"the input mixes the moduli {self.modulus} and {prime}")
        self.modulus = prime

    def adjoin(self, name: str, relation: str) -> None:
        if self.relations.setdefault(name, relation) != relation:
            raise UnsuitableError(f"the input mixes two fields whose generators are both named {name}")

    def objects(self) -> dict[str, Any]:
        """The object that first took each name."""
        return {name: key for key, name in reversed(self.names.items())}

    def copy(self) -> "Vocabulary":
        return Vocabulary(dict(self.names), self.modulus, dict(self.relations))
