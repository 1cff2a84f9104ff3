"""What the service itself says: about HTTP, jobs, keys, settings and the database."""

from ballscrew.messages import Refusal, Sentence


class BadCall(Refusal):
    too_large = "The body is larger than the limit of {limit_bytes:,} bytes."
    bad_body__cut_short = "The body is cut short or badly chunked."
    bad_body__form = "A form must hold one file, named file, and no more; options go in the query."
    required__against = "is required, as no edition of {maker} is active"
    unknown_job = "There is no job {job_id}."
    bad_cursor = "is not the next_cursor of a page of this list"
    bad_format__idempotency_key = "The Idempotency-Key must be 1 to 255 printable ASCII characters."
    idempotency_key_reused = "This Idempotency-Key made job {job_id} from another request."
    bad_format__callback_url = (
        "Must be an http or https address in plain ASCII, with no user name, spaces or fragment."
    )
    host_not_allowed = "Webhooks are not sent to {host}. The operator can add it to BALLSCREW_WEBHOOK_HOSTS."


class BadKey(Refusal):
    unknown_key = "There is no such key. `ballscrew keys list` shows the ids."
    unknown_maker = "{client} has no catalogue of {maker!r}. It has: {makers:commas}."
    bad_format__client = "must be 1 to 63 small letters, digits, dots, hyphens or underscores"
    bad_format__name = "must be one line of at most {limit_characters} characters"
    bad_format__origin = "{origin!r} must look like https://shop.example, with no path or wildcard"
    not_a_choice = "{scope!r} is not one of {scopes:commas}"
    not_applicable__scope = "a browser key is public, so it cannot have the scope {scope!r}"
    not_applicable__maker = "only a browser key is limited to makers: give --origin too"


class BadSetting(Refusal):
    bad_setting = "{reason}; it is {text!r}"
    bad_setting__broker_url = "Must look like redis://:password@host:6379/0."
    bad_setting__database_url = "Must look like postgresql://user:password@host/name or sqlite:///file."


class ProblemTitle(Sentence):
    unreadable = "The request cannot be read"
    unauthorized = "A valid key is needed"
    forbidden = "This caller may not do that"
    not_found = "Not found"
    method_not_allowed = "This route does not take that method"
    not_acceptable = "That format is not offered"
    conflict = "Not possible in the present state"
    gone = "No longer kept"
    too_large = "The request is too large"
    uri_too_long = "The address is too long"
    unsupported_media_type = "That kind of body is not taken"
    invalid = "The request is invalid"
    too_many_requests = "Too many requests"
    headers_too_large = "The headers are too large"
    internal_error = "A fault in the service"
    job_abandoned = "The job could not be computed"
    unavailable = "The service is unavailable for now"


class ProblemDetail(Sentence):
    several_faults = "{first} ({others} more in `errors`.)"
    no_such_route = "There is nothing at {path}. /docs lists the routes."
    no_such_name = "No name holds a NUL."
    no_such_part = "The id {cause}."
    no_such_edition = "There is no edition {name!r}. /v1/catalogues lists them."
    no_such_edition__shared = "There is no shared edition {name!r}. /v1/catalogues lists them."
    no_such_row = "The job has no row {row}."
    no_such_schedule = "There is no schedule {schedule_id}."
    no_such_template = "There is no template {name!r}. There are: {templates:commas}."
    json_expected = "Send JSON, with the header Content-Type: application/json."
    formats_offered = "This is offered as {media_types}."
    job_ended__succeeded = "The job has already succeeded."
    job_ended__failed = "The job has already failed."
    kind_has_no_rows = "A {kind} has no rows; its result is in the job."
    rows_purged = "The job's rows have been purged."
    rows_unfinished = "The job is still {status}; its rows are given once it has ended."
    nothing_to_replay = "The job has no result to compare with: its status is {status}."
    run_unfinished = "Its last run, job {job_id}, is still {status}."
    backlog_full = (
        "This client has {count:,} unfinished jobs in the {queue} queue, and {limit:,} is the most. "
        "Try again when some have finished, or cancel some."
    )
    given_up = "Given up after {attempts} attempts. In the last, {cause}."
    database_unavailable = (
        "The database cannot be reached or written to. Try again, with the same Idempotency-Key."
    )
    see_the_log = "The service's log has the cause."


class Denied(Sentence):
    """The details of problems with who is calling."""

    key_needed = "Send a key in the header `Authorization: Bearer KEY`."
    key_needed__remote = "From another machine or through a proxy, a key is needed: `ballscrew keys create`."
    key_not_valid = "The key is unknown or revoked. The header is `Authorization: Bearer KEY`."
    scope_needed = "This needs a key with the scope `{scope}`."
    rate_limited = "This key may make {limit_per_min:,} requests a minute."
    keyless__host = "Without a key, this service answers only as localhost or 127.0.0.1."
    keyless__other_site = "Without a key, other sites' pages cannot use this service."
    browser_key__route = "A browser key allows only previews and part look-ups."
    browser_key__origin = "This browser key works only from the origins that it was made for."


class FailedAttempt(Sentence):
    """Why a job's step was given back. Audit events store these."""

    lease_ran_out = "its lease ran out"
    worker_stopped = "its worker stopped"
    method_upgraded = "the method was upgraded before all its rows were computed"
    calculation_raised = "the calculation raised {exception}"


class FailedDelivery(Sentence):
    """Why a webhook did not arrive."""

    no_answer = "No HTTP answer in time ({exception})."
    no_connection = "{reason}."
    redirected = "Redirects are not followed."


class StoreTrouble(Sentence):
    no_database = (
        "There is no database at {path}. Run `ballscrew serve` or `ballscrew migrate`, or give --data-dir."
    )
    database_older = "The database is older than this release. Run `ballscrew migrate`."
    database_newer = (
        "The database is at revision {revision}, newer than this release's {latest}. "
        "Upgrade Ballscrew, or restore a backup made before the upgrade."
    )
    database_busy = "The database is busy."
    database_busy__connections = "Every database connection is busy."
    database_unusable = "The database cannot be used: {reason}"
    database_silent = "it does not answer"
    database_encoding = (
        "The database's encoding is {encoding}, and Ballscrew needs UTF8. "
        "Make one with `createdb --encoding UTF8 --template template0`."
    )
    rows_purged = "The rows were purged while they were being read."
    upload_removed = "An upload stalled for so long that it was removed as abandoned."


class Installation(Sentence):
    """What a process lacks, said as it starts."""

    sqlite_version = "This Python has SQLite {version}, and Ballscrew needs {needed} or later."
    libraries_needed = (
        "Ballscrew needs {libraries:semicolons}. Install it again, best in a virtual environment of its own."
    )
    library_missing = "{requirement}, which is missing"
    library_version = "{requirement}, and has {version}"
