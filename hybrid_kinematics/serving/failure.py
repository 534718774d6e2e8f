"""Why a request gets no answer, in the two parts that every reply carries."""

from hybrid_kinematics.errors import HybridKinematicsError, InputError, SingularityError

OK = "ok"


class RequestError(HybridKinematicsError):
    """A failure with a code for programs. docs/ros-interfaces.md lists the codes."""

    def __init__(self, code: str, message: str, *, exhaustive: bool = False) -> None:
        super().__init__(message)
        self.code = code
        self.exhaustive = exhaustive
        """Whether it is certain that there is no solution."""


def code_of(error: Exception) -> str:
    """The reply's code for an exception. "error" is a fault of ours, not of the request."""
    if isinstance(error, RequestError):
        return error.code
    if isinstance(error, SingularityError):
        return "singularity"
    return "invalid" if isinstance(error, InputError) else "error"


def check_count(count: int, most: int, what: str) -> None:
    if count > most:
        raise RequestError("too_long", f"{count:,} {what} are more than the limit of {most:,}")
