"""Jobs that are one call of the engine."""

from ballscrew import engine
from ballscrew.jobs.model import Outcome, Task


def run(task: Task) -> Outcome:
    result = engine.compute(task.job.kind, task.request, task.editions)
    # A selection is found by the part that it chose, as a rating is by the part that it rated.
    chosen = result.get("candidates", [result])[:1]
    parts = [part_id for rating in chosen if (part_id := (rating.get("part") or {}).get("id"))]
    return Outcome(result=result, parts=parts, done=1)
