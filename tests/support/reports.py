"""Reports without a store, and their text as a reader sees it."""

import io
from datetime import UTC, datetime
from html.parser import HTMLParser

import msgspec
from pypdf import PdfReader

from ballscrew.catalogue.bundled import default_editions
from ballscrew.engine import compute, provenance
from ballscrew.jobs.model import Job
from ballscrew.jobs.transitions import content_hash
from ballscrew.report import render

FINISHED = datetime(2026, 3, 4, 5, 6, tzinfo=UTC)


def finished_job(kind, request, edit=None, **stored_provenance):
    """`edit` changes the result before it is stored."""
    editions = default_editions()
    result = msgspec.json.decode(msgspec.json.encode(compute(kind, request, editions)))
    if edit:
        edit(result)
    bodies = {"request": msgspec.json.encode(request), "result": msgspec.json.encode(result)}
    return Job(
        id="019cb73c-2a40-7000-8000-000000000001",
        client="local",
        kind=kind,
        status="succeeded",
        reference=request.get("reference"),
        tags=request.get("tags", []),
        created_at=FINISHED,
        finished_at=FINISHED,
        editions=[edition.hash for edition in editions],
        provenance=provenance(request, editions) | stored_provenance,
        **bodies,
        **{f"{name}_hash": content_hash(body) for name, body in bodies.items()},
    )


class Page(HTMLParser):
    """`tags` holds each element's name and attributes."""

    def __init__(self, content):
        super().__init__()
        self.tags, self._pieces = [], []
        self.feed(content.decode())
        self.text = " ".join(" ".join(self._pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        if self.lasttag != "style":
            self._pieces.append(data)


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def text_of(content):
    return " ".join(pdf_pages(content)) if content.startswith(b"%PDF") else Page(content).text


def report_text(job, format="html"):
    return text_of(render(job, format))
