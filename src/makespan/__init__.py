"""Split jobs among identical workers so that the last one finishes as early as possible.

The names in `__all__` are the public interface. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from makespan.errors import InputError, VerificationError

if TYPE_CHECKING:
    from makespan.batch import solve_many
    from makespan.files.reading import read
    from makespan.fitting import fit
    from makespan.packing import pack
    from makespan.proof.certificate import Certificate
    from makespan.results import Fit, Packing, Progress, Result
    from makespan.solving import solve
    from makespan.study.generators import generate
    from makespan.verifying import verify

__all__ = [
    "Certificate",
    "Fit",
    "InputError",
    "Packing",
    "Progress",
    "Result",
    "VerificationError",
    "fit",
    "generate",
    "pack",
    "read",
    "solve",
    "solve_many",
    "verify",
]

# Loaded on first use: the command starts sooner, and `verify` loads no engine.
_HOMES = {
    "Certificate": "proof.certificate",
    "Fit": "results",
    "Packing": "results",
    "Progress": "results",
    "Result": "results",
    "fit": "fitting",
    "generate": "study.generators",
    "pack": "packing",
    "read": "files.reading",
    "solve": "solving",
    "solve_many": "batch",
    "verify": "verifying",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'makespan' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"makespan.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__
