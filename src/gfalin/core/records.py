"""The decorator of the private classes that only hold values."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dataclasses import dataclass as record
else:
    # Each method that a dataclass generates is compiled on import. With all of them, that was a
    # sixth of a small run. Records are never changed; use dataclasses.replace.
    record = dataclass(eq=False, repr=False)

__all__ = ["record"]
