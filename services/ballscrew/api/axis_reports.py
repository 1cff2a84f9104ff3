"""An installed axis's report."""

import re
from typing import Any

from flask import Response

from ballscrew.api.axes import ONE_AXIS, day_asked, own_axis
from ballscrew.api.files import negotiated
from ballscrew.api.languages import caller_as_reader
from ballscrew.api.reports import REPORT_CONTENT, report_response
from ballscrew.api.routing import Routes
from ballscrew.report import MEDIA_TYPES
from ballscrew.report.axes import render_axis
from ballscrew.schemas.axes import AxisQuery
from ballscrew.schemas.fields import choice

routes = Routes("axis_reports", "An installed axis as a document for an auditor.")

_REPORT = {"description": "The report.", "content": REPORT_CONTENT}


class AxisReportQuery(AxisQuery):
    format = choice("Wins over the Accept header.", MEDIA_TYPES, default="html")


@routes.operation(
    "GET", f"{ONE_AXIS}/report", scope="jobs", query=AxisReportQuery, responses={200: _REPORT}, errors=[406]
)
def get_axis_report(axis_id: str, query: dict[str, Any]) -> Response:
    """Get an axis's report

    Its state, wear, duties, readings, replacement, checks and history, and what they rest on.
    """
    basis, assessed = own_axis(axis_id)
    format, day = negotiated(query, MEDIA_TYPES), day_asked(query)
    content = render_axis(basis, assessed, day, format, caller_as_reader())
    name = "-".join(["axis", *re.findall(r"[A-Za-z0-9_]+", assessed.axis.id[:60]), str(day)])
    return report_response(content, name, format, cache_control="no-store")  # the state moves with time
