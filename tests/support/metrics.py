"""Reads `/metrics` as Prometheus would."""

from prometheus_client.parser import text_string_to_metric_families


def scrape(client):
    """Each sample's value by its name, without the prefix, and its labels' values in the labels' order."""
    response = client.get("/metrics")
    assert response.status_code == 200, response.text
    return {
        (
            sample.name.removeprefix("ballscrew_"),
            *(value for _, value in sorted(sample.labels.items())),
        ): sample.value
        for family in text_string_to_metric_families(response.text)
        for sample in family.samples
    }
