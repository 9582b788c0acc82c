"""Why a lower bound holds."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Certificate:
    """The argument behind a lower bound: `reason` for people, `kind` and `data` for `verify`."""

    kind: str
    reason: str
    data: dict[str, Any]

    def __str__(self) -> str:
        return self.reason
