"""The exceptions of this package. An unreachable pose is an answer, not one of these."""


class HybridKinematicsError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(HybridKinematicsError, ValueError):
    """An argument is malformed: a wrong shape, a NaN, an unknown name."""


class FileError(HybridKinematicsError, ValueError):
    """A file cannot be read or written. The message gives the file, the line and the cause."""


class SingularityError(HybridKinematicsError, ArithmeticError):
    """The quantity asked for has no finite value at this configuration."""


def told_apart(value: float, bound: float, digits: int = 6) -> tuple[str, str]:
    """Both numbers for a message, with more than `digits` digits if they would look the same."""
    while digits < 17 and f"{value:.{digits}g}" == f"{bound:.{digits}g}":
        digits += 1
    return f"{value:.{digits}g}", f"{bound:.{digits}g}"
