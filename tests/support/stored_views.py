"""For tests of the page's lists of parts, jobs and schedules."""

from tests.support.service import WAIT


def stored(service, path, request, headers=None):
    """The id of the job, which has ended."""
    answer = service.client.post(f"/v1/{path}", json=request, headers=WAIT | (headers or {}))
    assert answer.status_code == 201, answer.text
    return answer.json()["id"]


def rows(page):
    return page.locator(".listing tbody tr")


def follow(scope, name):
    scope.get_by_role("link", name=name, exact=True).click()
