"""The XML parts of a zipped workbook, read a piece at a time and at a cost that follows the file's size."""

import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from ballscrew.errors import InputError, StoreError, TooLargeError, UnreadableError
from ballscrew.messages.files import BadFile
from ballscrew.tables.cells import MB, Limits, allowance

BLOCK_BYTES = 1 << 16
# Of what is held whole: a row, a string, or a small part such as the styles.
MAX_HELD_BYTES = 8 * MB
_MAX_HELD_TAGS = 400_000
_MAX_DIRECTORY_BYTES = 4 * MB
_BYTES_A_TAG = 32  # text of this length costs about as much to parse as a tag
# No spreadsheet writes these. Entities unpack past any limit, and a namespace is copied into every name.
_DOCUMENT_TYPE = b"<!DOCTYPE"
_LONG_NAMESPACE = re.compile(rb"""xmlns(?:[^"'<>]{256}|[^"'<>]*+(?:"[^"<]{256}|'[^'<]{256}))""")


@contextmanager
def damage_refused() -> Iterator[None]:
    try:
        yield
    except (InputError, StoreError):  # the file may be read from the database
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ParseError,
        EOFError,
        LookupError,
        OverflowError,
        ValueError,
        RuntimeError,
        OSError,
    ):
        raise UnreadableError.at("", BadFile.damaged_workbook()) from None


class Archive:
    """Parts are named in any letter case, and with either slash."""

    def __init__(self, file: IO[bytes], limits: Limits) -> None:
        self.size_bytes = file.seek(0, 2)
        self.allowance = self._tags_left = allowance(self.size_bytes)
        if _directory_bytes(file) > _MAX_DIRECTORY_BYTES:
            raise TooLargeError.at("", BadFile.too_large__archive())
        self._zip = zipfile.ZipFile(file)
        self._surveyed: set[str] = set()
        self._members = {part_name(member.filename): member for member in self._zip.infolist()}
        # Of two parts with one name, another program might show the other.
        if len(self._members) < len(self._zip.infolist()):
            raise zipfile.BadZipFile
        # zipfile stops at a member's declared size, so the sum can be trusted.
        if sum(member.file_size for member in self._members.values()) > limits.unpacked_bytes:
            raise TooLargeError.at("", BadFile.too_large__unpacked(limit_mb=limits.unpacked_bytes // MB))

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def open(self, name: str) -> IO[bytes]:
        # Other methods unpack without a bound on each step.
        if self._members[name].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        return self._zip.open(self._members[name])

    def blocks(self, name: str) -> Iterator[bytes]:
        with self.open(name) as member:
            while block := member.read(BLOCK_BYTES):
                yield block

    def survey(self, name: str) -> Iterator[bytes]:
        """The part's bytes, to search for tags in. Refuses what would cost too much to parse.

        Every part is surveyed to its end before it is parsed, which takes far longer.
        """
        is_new = name not in self._surveyed
        self._surveyed.add(name)
        is_utf16 = None
        for piece in whole_tags(self.blocks(name)):
            if is_utf16 is None:
                is_utf16 = piece.startswith((b"\xff\xfe", b"\xfe\xff", b"\0", b"<\0"))
            if is_new:
                self._tags_left -= piece.count(b"<") + len(piece) // _BYTES_A_TAG
            if self._tags_left < 0:
                raise TooLargeError.at("", BadFile.too_large__packed())
            searched = piece.replace(b"\0", b"") if is_utf16 else piece
            if (b"!" in searched and _DOCUMENT_TYPE in searched) or _LONG_NAMESPACE.search(searched):
                raise ParseError
            yield searched

    def document(self, name: str) -> Element:
        """A small part, whole."""
        check_held(self.survey(name))
        return [root for root, _ in growing_tree(self.blocks(name))][-1]


def part_name(path: str) -> str:
    return unquote(path).replace("\\", "/").lstrip("/").lower()


def check_held(pieces: Iterable[bytes]) -> None:
    size_bytes = tags = 0
    for piece in pieces:
        size_bytes, tags = size_bytes + len(piece), tags + piece.count(b"<")
        if size_bytes > MAX_HELD_BYTES or tags > _MAX_HELD_TAGS:
            raise TooLargeError.at("", BadFile.too_large__styles())


def whole_tags(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, cut only before a tag."""
    held: list[bytes] = []
    for block in blocks:
        if (cut := block.rfind(b"<")) >= 0:
            if piece := b"".join([*held, block[:cut]]):
                yield piece
            held = [block[cut:]]
        elif len(held) * BLOCK_BYTES > MAX_HELD_BYTES:
            raise _row_too_large()
        else:
            held.append(block)
    yield b"".join(held)


def growing_tree(blocks: Iterable[bytes]) -> Iterator[tuple[Element, bytes]]:
    """The root after each block, with that block; and at last the whole tree, with no bytes."""
    builder = TreeBuilder()
    holder = builder.start("holder", {})
    parser = XMLParser(target=builder)
    for block in filter(None, blocks):
        parser.feed(block)
        yield holder[0], block
    parser.close()
    yield holder[0], b""


def children(blocks: Iterable[bytes], parent_path: str) -> Iterator[list[Element]]:
    """An element's children, some at a time. Each is dropped from the tree once it has been read."""
    held_bytes = held_tags = 0
    for root, block in growing_tree(blocks):
        parent = root.find(parent_path)
        if parent is not None:
            if not block or (parent is not root and root[-1] is not parent):
                yield parent[:]
                return
            if done := parent[:-1]:
                del parent[:-1]
                held_bytes = held_tags = 0
                yield done
                continue
        held_bytes, held_tags = held_bytes + len(block), held_tags + block.count(b"<")
        if held_bytes > MAX_HELD_BYTES or held_tags > _MAX_HELD_TAGS:
            raise _row_too_large()


def count_rows(blocks: Iterable[bytes], end_tag: bytes, holding: bytes, most: int) -> int:
    """Those that hold these bytes, without parsing. It stops soon after `most`."""
    count, tail = 0, b""
    with damage_refused():
        for block in blocks:
            *rows, tail = (tail + block).split(end_tag)
            count += sum([holding in row for row in rows])
            tail = tail[-BLOCK_BYTES:]
            if count > most:
                break
    return count


def _row_too_large() -> InputError:
    return TooLargeError.at("", BadFile.too_large__row(limit_mb=MAX_HELD_BYTES // MB))


def _directory_bytes(file: IO[bytes]) -> int:
    """The size of the archive's list of files, which zipfile would load whole."""
    size = file.seek(0, 2)
    file.seek(max(0, size - 2 * BLOCK_BYTES))
    before, found, end_record = file.read().rpartition(b"PK\x05\x06")
    # A ZIP64 record, 56 bytes and a locator of 20, goes before the plain one and overrules it.
    stated = before[-36:-28] if before[-76:].startswith(b"PK\x06\x06") else end_record[8:12]
    if before[-20:].startswith(b"PK\x06\x07") and not before[-76:].startswith(b"PK\x06\x06"):
        raise zipfile.BadZipFile
    return min(size, int.from_bytes(stated, "little")) if found else 0
