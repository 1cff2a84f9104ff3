"""Uploaded files, kept in pieces so that neither a process nor a transaction has to hold one whole."""

import hashlib
import io
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from functools import partial
from typing import IO, Any

from sqlalchemy import ColumnElement, Connection, select

from ballscrew.errors import StoreError
from ballscrew.messages.service import StoreTrouble
from ballscrew.store.database import Store, database_time
from ballscrew.store.tables import upload_pieces, uploads

_PIECE_BYTES = 1 << 20


class Upload:
    """A file on its way to a job."""

    def __init__(self, store: Store, file: IO[bytes]) -> None:
        self._store, self._file = store, file
        self.id: str | None = None

    def save(self) -> None:
        if self.id:
            return
        self.id = uuid.uuid4().hex
        with self._store.write() as connection:
            connection.execute(uploads.insert().values(id=self.id, created_at=database_time(connection)))
        self._file.seek(0)
        for number, body in enumerate(iter(partial(self._file.read, _PIECE_BYTES), b"")):
            if number and self._store.is_sqlite:
                time.sleep(0.005)  # other processes poll for the write lock, and need a gap to find it free
            with self._store.write() as connection:
                self._update(connection, created_at=database_time(connection))  # its sign of life
                values = {"upload_id": self.id, "number": number, "body": body}
                connection.execute(upload_pieces.insert(), values)

    def give_to(self, connection: Connection, job_id: str) -> None:
        self._update(connection, job_id=job_id)

    def _update(self, connection: Connection, **values: object) -> None:
        if not connection.execute(uploads.update().where(uploads.c.id == self.id).values(values)).rowcount:
            raise StoreError(StoreTrouble.upload_removed())


@contextmanager
def new_upload(store: Store, file: IO[bytes]) -> Iterator[Upload]:
    """Whatever is saved and not given to a job within the block is deleted."""
    upload = Upload(store, file)
    try:
        yield upload
    finally:
        if upload.id:
            with suppress(StoreError), store.write() as connection:
                _delete(connection, (uploads.c.id == upload.id) & uploads.c.job_id.is_(None))


def open_upload(store: Store, job_id: str, size_bytes: int) -> IO[bytes]:
    return io.BufferedReader(_StoredFile(store, job_id, size_bytes))


def upload_hash(connection: Connection, job_id: str) -> str:
    digest, number = hashlib.sha256(), 0
    while isinstance(body := _piece(connection, job_id, number), bytes):
        digest.update(body)
        number += 1
    return digest.hexdigest()


def delete_upload(connection: Connection, job_id: str) -> None:
    _delete(connection, uploads.c.job_id == job_id)


def delete_abandoned_uploads(store: Store) -> None:
    """Those that have no job and have not grown for a lease's time: the process that saved them has died."""
    with store.read() as connection:
        silent = uploads.c.created_at < database_time(connection) - timedelta(seconds=store.settings.lease_s)
        abandoned = uploads.c.job_id.is_(None) & silent
        ids = connection.scalars(select(uploads.c.id).where(abandoned)).all()
    for upload_id in ids:
        with store.write() as connection:
            _delete(connection, abandoned & (uploads.c.id == upload_id))


def _delete(connection: Connection, condition: ColumnElement[bool]) -> None:
    # Locked first, or an upload that is being given to its job at this moment would lose its pieces.
    ids = connection.scalars(select(uploads.c.id).where(condition).with_for_update()).all()
    if ids:
        connection.execute(upload_pieces.delete().where(upload_pieces.c.upload_id.in_(ids)))
        connection.execute(uploads.delete().where(uploads.c.id.in_(ids)))


def _piece(connection: Connection, job_id: str, number: int) -> bytes | None:
    query = select(upload_pieces.c.body).join(uploads)
    query = query.where(uploads.c.job_id == job_id, upload_pieces.c.number == number)
    body: bytes | None = connection.scalar(query, execution_options={"binary_results": True})
    return body


class _StoredFile(io.RawIOBase):
    def __init__(self, store: Store, job_id: str, size_bytes: int) -> None:
        self._store, self._job_id, self._size_bytes = store, job_id, size_bytes
        self._position, self._number, self._piece = 0, -1, b""

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, self._size_bytes)[whence]
        if position < 0:
            raise OSError("A position before the file's start.")
        self._position = position
        return position

    def readinto(self, buffer: Any) -> int:
        if self._position >= self._size_bytes:
            return 0
        number, start = divmod(self._position, _PIECE_BYTES)
        if number != self._number:
            with self._store.read() as connection:
                piece = _piece(connection, self._job_id, number)
            if piece is None:
                raise OSError("A piece of the upload is missing.")
            self._number, self._piece = number, piece
        data = self._piece[start : start + len(buffer)]
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)
