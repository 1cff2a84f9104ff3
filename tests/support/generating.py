"""What the tests of generated clients share."""

from contextlib import closing

from ballscrew.jobs.submission import cancel, submit
from ballscrew.settings import Settings
from ballscrew.store.schema import migrate
from tests.support.jobs import ME, rating_request
from tests.support.manual import ADDRESS, blocks, page
from tests.support.service import Service


def manual_blocks(heading, language, url=ADDRESS):
    return blocks(
        page("docs/clients.md", url).partition(f"## {heading}\n")[2].partition("\n## ")[0], language
    )


class OwnService(Service):
    """For tests that import and activate. It has a cancelled job, since a worker could outrun a cancel."""

    def __init__(self, folder):
        with closing(migrate(Settings(data_dir=str(folder / ".ballscrew")))) as store:
            job = submit(store, ME, "rating", rating_request())
            cancel(store, ME, job)
        self.cancelled_job_id = job.id
        super().__init__(folder)
