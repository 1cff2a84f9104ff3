"""The route, the command, and the page in a browser."""

import pytest
from msgspec.structs import replace

from ballscrew.report import NoReportError, render
from ballscrew.schemas.inspection import EXAMPLE
from tests.support.audit import tamper
from tests.support.commands import run_command
from tests.support.jobs import rating_request
from tests.support.programs import need
from tests.support.reports import Page, finished_job, text_of
from tests.support.service import WAIT

BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"


@pytest.fixture
def job_id(client):
    return client.run("/v1/inspections", json=EXAMPLE)["id"]


def problem_of(client, job_id):
    response = client.get(f"/v1/jobs/{job_id}/report", headers={"Accept": "application/pdf"})
    assert response.mimetype == "application/problem+json"
    return response.status_code, response.json["detail"]


def test_the_format_goes_by_the_query_and_then_by_accept(client, job_id):
    def answer(query="", accept=None):
        response = client.get(
            f"/v1/jobs/{job_id}/report{query}", headers={"Accept": accept} if accept else {}
        )
        return response.mimetype if response.status_code == 200 else response.status_code

    assert [answer(), answer(accept="*/*"), answer(accept=BROWSER)] == ["text/html"] * 3
    assert [answer(accept="application/pdf"), answer("?format=pdf", BROWSER)] == ["application/pdf"] * 2
    assert answer(accept="text/csv") == 406
    assert answer("?format=docx") in (400, 422)


def test_a_stored_rating_is_reported_from_each_database(each_client):
    job = each_client.run("/v1/ratings", json=rating_request(reference="Ось X"))
    response = each_client.get(f"/v1/jobs/{job['id']}/report?format=pdf")
    assert "THK WTF2040-2 Ось X Passes" in text_of(response.data)
    assert response.headers["Content-Disposition"] == f"inline; filename=ballscrew-rating-{job['id']}.pdf"


def test_the_page_carries_its_strict_policy_and_needs_nothing_else(client, job_id):
    response = client.get(f"/v1/jobs/{job_id}/report")
    policy, tags = response.headers["Content-Security-Policy"], Page(response.data).tags
    assert policy.startswith("default-src 'none'; style-src 'sha256-")
    assert "unsafe" not in policy
    assert ("meta", {"http-equiv": "Content-Security-Policy", "content": policy}) in tags
    assert {name for _, attributes in tags for name in attributes}.isdisjoint({"style", "src", "href"})


def test_a_job_without_a_result_says_why(client):
    job_id = client.post("/v1/inspections", json=EXAMPLE).json["id"]
    assert problem_of(client, job_id) == (409, "The job is still queued. Ask again once it has succeeded.")
    client.post(f"/v1/jobs/{job_id}/cancel")
    assert problem_of(client, job_id) == (409, "The job was cancelled, so there is no result to report.")
    assert problem_of(client, "nothing")[0] == 404


@pytest.mark.parametrize(
    ("change", "problem", "detail"),
    [
        ({"kind": "batch"}, "not-found", "A batch job has no report"),
        ({"status": "failed"}, "conflict", "failed"),
    ],
)
def test_other_kinds_and_failed_jobs_have_no_report(change, problem, detail):
    with pytest.raises(NoReportError, match=detail) as refusal:
        render(replace(finished_job("inspection", EXAMPLE), **change), "html")
    assert refusal.value.problem == problem


def test_a_purged_job_is_gone(client, job_id):
    assert run_command(client.store, "purge", "--before", "2999-01-01").exit_code == 0
    status, detail = problem_of(client, job_id)
    assert (status, "purged on" in detail) == (410, True)


def test_an_edited_result_is_not_reported_under_its_old_hash(client, job_id):
    edited = client.get(f"/v1/jobs/{job_id}").data.replace(b'"fail"', b'"pass"')
    tamper(client.store, "UPDATE jobs SET result = :edited", edited=edited)
    status, detail = problem_of(client, job_id)
    assert (status, "does not match its hash" in detail) == (409, True)


def test_the_command_writes_what_the_route_answers(client, job_id, tmp_path):
    path = f"/v1/jobs/{job_id}/report"
    assert run_command(client.store, "report", job_id).stdout_bytes == client.get(path).data
    assert run_command(client.store, "report", job_id.upper(), "-o", tmp_path / "r.PDF").exit_code == 0
    assert (tmp_path / "r.PDF").read_bytes() == client.get(f"{path}?format=pdf").data


def test_a_refused_command_leaves_the_file_alone(client, job_id, tmp_path):
    output = tmp_path / "report.pdf"
    output.write_text("signed")
    queued = client.post("/v1/inspections", json=EXAMPLE).json["id"]
    unfinished = run_command(client.store, "report", queued, "-o", output)
    foreign = run_command(client.store, "report", job_id, "--client", "acme", "-o", output)
    assert (unfinished.exit_code, "still queued" in unfinished.stderr) == (1, True)
    assert (foreign.exit_code, "'acme' has no job" in foreign.stderr) == (2, True)
    assert output.read_text() == "signed"


@pytest.mark.slow
def test_a_browser_shows_the_report_styled_under_its_policy(service, tmp_path):
    from playwright.sync_api import sync_playwright

    reference = "<img src=x onerror=\"document.title='run'\">"
    job = service.client.post("/v1/ratings", json=rating_request(reference=reference), headers=WAIT).json()
    path, saved = f"/v1/jobs/{job['id']}/report", tmp_path / "report.html"
    saved.write_bytes(service.client.get(path).content)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=need("chromium", "apt-get install chromium"))
        page, complaints = browser.new_page(viewport={"width": 390, "height": 800}), []
        page.on("console", lambda message: complaints.append(message.text))
        for address in (f"{service.url}{path}", saved.as_uri()):
            page.goto(address)
            assert page.locator("header p").last.inner_text() == reference
            assert (
                page.evaluate("getComputedStyle(document.querySelector('.banner')).borderLeftWidth") == "4px"
            )
            assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert complaints == []
