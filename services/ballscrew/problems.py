"""Problem documents (RFC 9457): the shape of every HTTP error, and of a failed job's `error`."""

from collections.abc import Iterable
from typing import Any

from ballscrew.errors import Fault, InputError, TooLargeError, UnreadableError

# A type's name is stable. Its status and title follow from it.
TYPES = {
    "unreadable": (400, "The request cannot be read"),
    "unauthorized": (401, "A valid key is needed"),
    "forbidden": (403, "This caller may not do that"),
    "not-found": (404, "Not found"),
    "method-not-allowed": (405, "This route does not take that method"),
    "not-acceptable": (406, "That format is not offered"),
    "conflict": (409, "Not possible in the present state"),
    "gone": (410, "No longer kept"),
    "too-large": (413, "The request is too large"),
    "uri-too-long": (414, "The address is too long"),
    "unsupported-media-type": (415, "That kind of body is not taken"),
    "invalid": (422, "The request is invalid"),
    "too-many-requests": (429, "Too many requests"),
    "headers-too-large": (431, "The headers are too large"),
    "internal-error": (500, "A fault in the service"),
    "job-abandoned": (500, "The job could not be computed"),
    "unavailable": (503, "The service is unavailable for now"),
}


def problem(name: str, detail: str, faults: Iterable[Fault] = ()) -> dict[str, Any]:
    status, title = TYPES[name]
    return {
        "type": f"urn:ballscrew:problem:{name}",
        "title": title,
        "status": status,
        "detail": detail,
        "errors": [fault._asdict() for fault in faults],
    }


def status_problem(status: int, detail: str) -> dict[str, Any]:
    """For a refusal by the HTTP machinery, which gives only a status."""
    names = (name for name, (its_status, _) in TYPES.items() if its_status == status)
    return problem(next(names, "unreadable"), detail)


def input_problem(error: InputError) -> dict[str, Any]:
    name = "invalid"
    if isinstance(error, UnreadableError):
        name = "unreadable"
    elif isinstance(error, TooLargeError):
        name = "too-large"
    others = len(error.faults) - 1
    detail = str(InputError(error.faults[:1])) + (f" ({others} more in `errors`.)" if others else "")
    return problem(name, detail, error.faults)
