"""Optional dependencies, named before any work starts."""

from importlib.util import find_spec

from makespan.errors import InputError


def require_extra(extra: str, purpose: str, *modules: str) -> None:
    """Refuse `purpose` unless the modules are installed. Nothing is imported."""
    for module in modules:
        if find_spec(module) is None:
            raise InputError(
                f"{purpose} needs {module}: install makespan with its '{extra}' extra "
                f"(pip install '.[{extra}]' in its checkout)"
            )
