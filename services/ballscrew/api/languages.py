"""Gives a JSON answer in the caller's language and units, after the view has made it in English."""

from contextlib import ExitStack
from typing import get_args

import msgspec
from flask import Flask, Response, current_app, g, request

from ballscrew.api.context import store, vary_by
from ballscrew.errors import InputError
from ballscrew.languages.catalogue import Languages
from ballscrew.languages.documents import translated
from ballscrew.languages.wording import AS_STORED, UnitSystem, Wording
from ballscrew.messages import Transcript, transcribed
from ballscrew.messages.requests import BadField
from ballscrew.report.reader import Reader
from ballscrew.store.sentences import sentences_of

# Every route that needs a key takes these.
WORDING_PARAMETERS = {
    "lang": {
        "name": "lang",
        "description": "The language of sentences and documents, such as `de`. Wins over "
        "`Accept-Language`. One that `/v1/languages` does not list gives English.",
        "schema": {"type": "string"},
    },
    "unit_system": {
        "name": "unit_system",
        "description": "`inch` gives inch units in sentences, and throughout reports. Fields, nominal sizes, "
        "drawings and a quote's quantities stay metric.",
        "schema": {"type": "string", "enum": list(get_args(UnitSystem))},
    },
}
_MOST_TAGS = 20


def translate_answers(app: Flask) -> None:
    app.extensions["languages"] = Languages(app.extensions["store"].settings.languages_dir)
    app.before_request(_choose_wording)
    app.after_request(_translate)
    app.teardown_request(_end_transcript)


def languages() -> Languages:
    found: Languages = current_app.extensions["languages"]
    return found


def caller_wording() -> Wording:
    wording: Wording = g.get("wording", AS_STORED)
    return wording


def recall_sentences(job_id: str) -> Transcript:
    """For a view that answers with what a job has stored."""
    transcript: Transcript = g.get("transcript", {})
    if "transcript" in g:
        transcript |= sentences_of(store(), job_id)
    return transcript


def caller_as_reader(job_id: str | None = None) -> Reader:
    """For a view that writes a document: of that job, or of what it has just calculated."""
    return Reader(caller_wording(), recall_sentences(job_id) if job_id else g.get("transcript", {}))


def name_language(response: Response) -> None:
    """Of a document that was written for the caller."""
    vary_by(response, "Accept-Language")
    response.headers["Content-Language"] = caller_wording().language.tag


def _choose_wording() -> None:
    environ = request.environ
    if not (environ.get("QUERY_STRING") or "HTTP_ACCEPT_LANGUAGE" in environ) or not _is_of_api():
        return
    accepted = [tag for tag, quality in request.accept_languages[:_MOST_TAGS] if quality]
    language = languages().first_of(request.args.getlist("lang")[:1] or accepted)
    unit_system = request.args.get("unit_system", "metric")
    g.wording = Wording(language, "inch" if unit_system == "inch" else "metric")
    if not g.wording.is_as_stored:
        g.transcript, g.transcribing = {}, ExitStack()
        g.transcribing.enter_context(transcribed(g.transcript))
    if unit_system not in (choices := get_args(UnitSystem)):
        raise InputError.at("/unit_system", BadField.not_a_choice(choices=choices))


def _translate(response: Response) -> Response:
    if response.is_json and _is_of_api():
        vary_by(response, "Accept-Language")
        if "transcript" in g and (body := response.get_data()):
            response.set_data(
                msgspec.json.encode(translated(msgspec.json.decode(body), g.transcript, g.wording))
            )
            response.headers["Content-Language"] = g.wording.language.tag
    return response


def _end_transcript(_: BaseException | None) -> None:
    if transcribing := g.pop("transcribing", None):
        transcribing.close()


def _is_of_api() -> bool:
    return request.path.startswith("/v1/")
