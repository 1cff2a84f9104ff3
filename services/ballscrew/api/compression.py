"""Compresses answers with gzip or zstd, as `Accept-Encoding` asks."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache

import zstandard
from flask import Response, request
from werkzeug.http import parse_accept_header
from werkzeug.wsgi import ClosingIterator

from ballscrew.api.context import vary_by

MIN_BYTES = 1_000  # a shorter body fits one packet anyway

# The fastest of both. On JSON, gzip's usual level takes two to three times as long.
_LEVEL = 1
_BEST_LEVELS = {"gzip": 9, "zstd": 19}
_GZIP_FORMAT = 16 + zlib.MAX_WBITS
_TEXT_ENDINGS = ("/json", "+json", "/javascript", "+xml")


def compress(response: Response) -> Response:
    """For `after_request`."""
    if not _is_compressible(response):
        return response
    vary_by(response, "Accept-Encoding")
    size_bytes = response.content_length  # None for a stream
    is_short = size_bytes is not None and size_bytes < MIN_BYTES
    encoding = _chosen_encoding(request.environ.get("HTTP_ACCEPT_ENCODING", "identity"), is_short)
    # A range counts the bytes of the uncompressed body.
    if encoding == "identity" or response.status_code == 206:
        return response
    # A strong tag promises the very same bytes. A weak one still matches in If-None-Match.
    if tag := response.get_etag()[0]:
        response.set_etag(tag, weak=True)
    response.headers.remove("Accept-Ranges")
    if response.status_code == 304:
        return response
    response.content_encoding = encoding
    if response.is_streamed:
        pieces = _compressed_pieces(response.iter_encoded(), encoding)
        response.response = ClosingIterator(pieces, getattr(response.response, "close", None))
        response.headers.remove("Content-Length")
    elif response.status_code == 200 and request.path.startswith("/assets/"):
        response.set_data(_compressed_asset(response.get_data(), encoding))
    else:
        response.set_data(_compressed(response.get_data(), encoding))
    return response


def _is_compressible(response: Response) -> bool:
    headers = dict(response.headers.items())  # asking Werkzeug for a header that is absent is slow
    # `no-store` marks a secret. Its compressed length would tell a listener something about it (BREACH).
    if "no-store" in headers.get("Cache-Control", "") or "Content-Encoding" in headers:
        return False
    # PDF, XLSX and PNG are compressed already.
    media_type = headers.get("Content-Type", "").partition(";")[0]
    is_text = media_type.startswith("text/") or media_type.endswith(_TEXT_ENDINGS)
    return is_text and headers.get("Content-Length") != "0" and request.method != "OPTIONS"


@lru_cache(maxsize=64)  # clients send the same few headers, which are slow to parse
def _chosen_encoding(accept_encoding: str, is_short: bool) -> str:
    """The one with the highest q-value."""
    accepted = parse_accept_header(accept_encoding)
    refuses_identity = accepted.find("identity") >= 0 and not accepted["identity"]
    if is_short and not refuses_identity:
        return "identity"
    # The first wins a tie. A client that sends only `*` is surer to read gzip.
    names_zstd = any(name.lower() == "zstd" for name in accepted.values())
    offered = ("zstd", "gzip", "identity") if names_zstd else ("gzip", "zstd", "identity")
    best = max(offered, key=accepted.quality)
    return best if accepted[best] else "identity"


def _compressed(body: bytes, encoding: str, level: int = _LEVEL) -> bytes:
    if encoding == "zstd":
        return zstandard.compress(body, level)
    return zlib.compress(body, level, _GZIP_FORMAT)


@lru_cache(maxsize=512)
def _compressed_asset(body: bytes, encoding: str) -> bytes:
    """The page's files are few and never change, so they are worth the slowest level."""
    return _compressed(body, encoding, _BEST_LEVELS[encoding])


def _compressed_pieces(pieces: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    """Each piece is flushed, so the client can read it before the next one is made."""
    is_zstd = encoding == "zstd"
    compressor = (
        zstandard.ZstdCompressor(_LEVEL).compressobj()
        if is_zstd
        else zlib.compressobj(_LEVEL, wbits=_GZIP_FORMAT)
    )
    flush_mode = zstandard.COMPRESSOBJ_FLUSH_BLOCK if is_zstd else zlib.Z_SYNC_FLUSH
    for piece in pieces:
        yield compressor.compress(piece) + compressor.flush(flush_mode)
    yield compressor.flush()
