"""A stored result as HTML and PDF."""

from pkgutil import resolve_name

from ballscrew.jobs.model import Job
from ballscrew.report.composition import NoReportError, compose
from ballscrew.report.html import STYLE_HASH

__all__ = ["MEDIA_TYPES", "STYLE_HASH", "NoReportError", "render"]

MEDIA_TYPES = {"html": "text/html", "pdf": "application/pdf"}


def render(job: Job, format: str) -> bytes:
    """The same job gives the same bytes. Raises `NoReportError`."""
    # reportlab is slow to load, so a format's module is imported when it is first wanted.
    content: bytes = resolve_name(f"ballscrew.report.{format}:render")(compose(job))
    return content
