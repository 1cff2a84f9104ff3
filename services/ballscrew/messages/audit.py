"""What is said of stored jobs: by a verification, by a replay, and under a new method."""

from ballscrew.messages import Sentence


class Finding(Sentence):
    """Something that was edited or deleted."""

    check_stopped__chain = "The check of the chain stopped at a damaged row: {error}"
    check_stopped__jobs = "The check of the jobs stopped at a damaged row: {error}"
    check_stopped__keys = "The check of the keys stopped at a damaged row: {error}"
    check_stopped__schedules = "The check of the schedules stopped at a damaged row: {error}"
    check_stopped__editions = "The check of the editions stopped at a damaged row: {error}"
    events_missing = "The chain lacks {count:,} event(s) before event {event_id}."
    event_edited = "Event {event_id} ({type!r} of {subject!r}) was edited."
    head_missing = (
        "The chain does not hold the kept head: it was cut or rebuilt, or this is another database."
    )
    job_edited = "Job {job_id}: {damage}."
    job_deleted = "Job {job_id} was deleted."
    key_edited = "Key {key_id} is not what its events say."
    key_deleted = "Key {key_id} was deleted."
    schedule_edited = "Schedule {schedule_id} is not what its events say."
    schedule_deleted = "Schedule {schedule_id} was deleted."
    edition_edited = "The edition with the hash {hash} was edited."
    edition_deleted = "Edition {edition} was deleted."


class Damage(Sentence):
    """What is wrong with one job, as a clause for a sentence that names the job."""

    event_missing = "its event {type} is missing"
    event_contradicted = "its row contradicts its event {type}"
    column_edited = "its {column} is not the one in its events"
    request_deleted = "its request was deleted"
    request_edited = "its request was edited"
    result_deleted = "its result was deleted"
    result_edited = "its result was edited"
    upload_edited = "its upload was edited or deleted"
    rows_edited = "its rows were edited"
    rows_edited__in_total = "its rows were edited, added to or deleted"
    used_edition_edited = "the edition {edition} was edited"


class ReplayCause(Sentence):
    """Why a replay is not identical. The codes are part of the API."""

    damaged = "The job fails the audit: {damage:semicolons}. Run `ballscrew audit verify`."
    refused = "This release refuses the request: {faults}"
    time_limit = "Only what could be computed in {time_limit_s} s was compared."
    rounding = "Figures differ by less than one part in 10⁹, as between processors or NumPy builds."
    upgraded = "The provenance's {pointer} was {stored} and is now {replayed}."
    upgraded__method = (
        "The job was computed by version {stored} of the method, and this release has version {replayed}. "
        "The stored result is intact. A re-rating tells whether a screw that passed still does."
    )
    unexplained = "The request, editions and versions are the same. This is a fault in Ballscrew."


class ByRule(Sentence):
    """The causes of a re-rating's changes that name a rule."""

    now_fails = "{check} now fails, by the rule {rule}."
    now_unknown = "{check} is now unknown, by the rule {rule}."
