"""The API in the test's own process."""

from flask.testing import FlaskClient

from ballscrew.api.app import create_app
from ballscrew.jobs.runner import Runner
from tests.support.keys import new_token


class ApiClient(FlaskClient):
    @property
    def store(self):
        return self.application.extensions["store"]

    def work(self):
        """Do what a worker would, until no step is waiting. Returns how many were run."""
        return Runner(self.store).drain()

    def run(self, path, **options):
        """Post a job, work it off and return its document."""
        response = self.post(path, **options)
        assert response.status_code == 202, response.json
        self.work()
        return self.get(response.location).json


def api_client(store):
    app = create_app(store)
    app.test_client_class = ApiClient
    client = app.test_client()
    if not store.settings.embedded:  # only the embedded set-up has keyless use
        client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {new_token(store, 'local')}"
    return client
