"""A result's `repr`: short however large the result is."""

import reprlib

_ABBREVIATOR = reprlib.Repr()
_ABBREVIATOR.maxlist = 8
_ABBREVIATOR.maxstring = _ABBREVIATOR.maxother = _ABBREVIATOR.maxlong = 60
_ONE_LINE = 110


def abbreviated(result: object, attributes: str) -> str:
    """`Class(name=value, ...)` for the attributes named, with long lists cut."""
    fields = [f"{name}={_ABBREVIATOR.repr(getattr(result, name))}" for name in attributes.split()]
    opening = f"{type(result).__name__}("
    line = opening + ", ".join(fields) + ")"
    if len(line) <= _ONE_LINE:
        return line
    return opening + "\n" + "".join(f"    {field},\n" for field in fields) + ")"
