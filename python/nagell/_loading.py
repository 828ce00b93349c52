"""Loads the native module so that it binds to its own FLINT, and so that no other module binds to that FLINT.

Sage can make the symbols of another FLINT global. Their layouts differ from those that nagell was compiled for.
"""

import contextlib
import os
import sys
from collections.abc import Iterator

__all__ = ["native"]


def _is_another_flint_global() -> bool:
    try:
        import ctypes
    except ImportError:
        return True
    process = ctypes.CDLL(None)
    return any(hasattr(process, name) for name in ("flint_malloc", "__gmpz_init", "mpfr_init2"))


@contextlib.contextmanager
def _private_symbols() -> Iterator[None]:
    flags = sys.getdlopenflags()
    # Deep binding also passes over a preloaded allocator, so it is used only when it must be.
    deep = getattr(os, "RTLD_DEEPBIND", 0) if _is_another_flint_global() else 0
    sys.setdlopenflags(os.RTLD_NOW | os.RTLD_LOCAL | deep)
    try:
        yield
    finally:
        sys.setdlopenflags(flags)


with _private_symbols():
    from nagell import _native as native
