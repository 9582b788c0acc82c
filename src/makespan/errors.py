"""The exceptions that callers catch."""


class InputError(ValueError):
    """The jobs, an option or a file cannot be used. The message names the cause."""


class VerificationError(ValueError):
    """A result does not hold for the jobs it was checked against."""
