"""Tells a file's format from its bytes, and opens its sheets."""

import hashlib
import re
from functools import partial
from typing import IO, Literal, NamedTuple

from ballscrew.errors import InputError, TooLargeError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile
from ballscrew.tables.archives import Archive, damage_refused
from ballscrew.tables.cells import MAX_SHEETS, MB, Limits, Options, Sheet, quoted
from ballscrew.tables.delimited import text_sheets
from ballscrew.tables.opendocument import CONTENT, OpenDocument
from ballscrew.tables.workbook import Workbook
from ballscrew.tables.writer import MEDIA_TYPES
from ballscrew.tables.xls import OldWorkbook

ReadFormat = Literal["csv", "xlsx", "xls", "ods"]
# The formats that are written, and those that are only read.
READ_MEDIA_TYPES: dict[ReadFormat, str] = {
    "csv": MEDIA_TYPES["csv"],
    "xlsx": MEDIA_TYPES["xlsx"],
    "xls": "application/vnd.ms-excel",
    "ods": "application/vnd.oasis.opendocument.spreadsheet",
}

# Many programs export a web page or XML under the name .xls.
_MARKUP = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table|meta|head)\b", re.IGNORECASE)


class Opened(NamedTuple):
    format: ReadFormat
    sheets: list[Sheet]
    note: Message | None = None  # on a guess


def open_sheets(file: IO[bytes], options: Options, limits: Limits) -> Opened:
    if file.seek(0, 2) > limits.size_bytes:
        raise TooLargeError.at("", BadFile.too_large(limit_mb=limits.size_bytes // MB))
    file.seek(0)
    start = file.read(64)
    if not start:
        raise UnreadableError.at("", BadFile.empty_file())
    if _MARKUP.match(start):
        raise UnreadableError.at("", BadFile.unsupported_file__markup())
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        opened = Opened("xls", OldWorkbook(file).sheets())
    elif start.startswith(b"PK\x03\x04"):
        opened = _zipped(file, limits)
    else:
        return Opened("csv", *text_sheets(file, options.encoding))
    if len(opened.sheets) > MAX_SHEETS:
        raise TooLargeError.at("", BadFile.too_large__sheets(limit_sheets=MAX_SHEETS))
    if not (wanted := options.sheet):
        return opened
    if named := [sheet for sheet in opened.sheets if sheet.name.casefold() == wanted.casefold()]:
        return opened._replace(sheets=named)
    raise InputError.at("", BadFile.unknown_sheet(sheet=quoted(wanted), sheets=names_of(opened.sheets)))


def sha256_of(file: IO[bytes]) -> str:
    file.seek(0)
    digest = hashlib.sha256()
    for block in iter(partial(file.read, MB), b""):
        digest.update(block)
    return digest.hexdigest()


def names_of(sheets: list[Sheet]) -> list[str]:
    return [quoted(sheet.name) for sheet in sheets[:20]]


def _zipped(file: IO[bytes], limits: Limits) -> Opened:
    with damage_refused():
        archive = Archive(file, limits)
        if "encrypted-package" in archive:
            raise UnreadableError.at("", BadFile.unsupported_file__locked())
        if CONTENT in archive:
            return Opened("ods", OpenDocument(archive).sheets())
        return Opened("xlsx", Workbook(archive).sheets())
