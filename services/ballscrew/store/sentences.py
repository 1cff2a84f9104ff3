"""The codes and parameters of each job's sentences. They lie beside its result, and in no hash."""

from contextlib import suppress
from itertools import islice

import msgspec
import zstandard
from sqlalchemy import Connection, bindparam, func, select

from ballscrew.messages import Transcript
from ballscrew.messages.packing import packed, unpacked
from ballscrew.store.database import Store
from ballscrew.store.tables import job_sentences

MAX_SENTENCES = 20_000  # for each job; a file with a million bad rows has as many

_OF_JOB = job_sentences.c.job_id == bindparam("of_job")
_KEPT = select(func.coalesce(func.sum(job_sentences.c.sentences), 0)).where(_OF_JOB)
_BODIES = select(job_sentences.c.body).where(_OF_JOB)


def keep_sentences(connection: Connection, job_id: str, transcript: Transcript) -> None:
    if not transcript:
        return
    room = MAX_SENTENCES - connection.execute(_KEPT, {"of_job": job_id}).scalar_one()
    if said := list(islice(transcript.values(), max(room, 0))):
        body = zstandard.compress(packed(said), 1)
        connection.execute(job_sentences.insert(), {"job_id": job_id, "sentences": len(said), "body": body})


def sentences_of(store: Store, job_id: str) -> Transcript:
    with store.read() as connection:
        bodies = connection.scalars(_BODIES, {"of_job": job_id}).all()
    transcript: Transcript = {}
    for body in bodies:
        # The sentences of a damaged body stay English.
        with suppress(zstandard.ZstdError, msgspec.DecodeError, TypeError):
            transcript |= unpacked(zstandard.decompress(body))
    return transcript


def forget_sentences(connection: Connection, job_id: str) -> None:
    connection.execute(job_sentences.delete().where(_OF_JOB), {"of_job": job_id})
