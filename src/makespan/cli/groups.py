"""Options that travel together. Typer wants a parameter for each; a command would rather have one object."""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Any


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of each parameter that is a named tuple, and give the command the tuple."""
    groups: dict[str, Any] = {}
    flat: list[Parameter] = []
    for name, parameter in signature(command).parameters.items():
        if hasattr(parameter.annotation, "_fields"):
            groups[name] = parameter.annotation
            flat += signature(groups[name]).parameters.values()
        else:
            flat.append(parameter)

    @wraps(command)
    def regrouped(**arguments: Any) -> None:
        for name, group in groups.items():
            arguments[name] = group(*map(arguments.pop, group._fields))
        command(**arguments)

    regrouped.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    regrouped.__dict__["__signature__"] = Signature(
        [each.replace(kind=Parameter.KEYWORD_ONLY) for each in flat]
    )
    return regrouped
