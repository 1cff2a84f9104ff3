"""Finds out how a text file is encoded."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

from ballscrew.errors import InputError, UnreadableError
from ballscrew.messages import Message
from ballscrew.messages.files import BadFile, FileNote, FileWord
from ballscrew.tables.cells import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NAMEABLE = re.compile(
    r"utf-(8|16|32)(-sig|-[lb]e)?|cp\d+|iso8859-\d+|mac-\w+|shift_jis|gbk|big5|euc_\w+|ascii"
)
# A code page fits a file whose letters are those of one language.
_ALPHABETS = {
    "cp1252": ("äöüßé", "àâçéèêëîïôùûüœ", "áéíñóúüç", "áàâãçéêíóôõú", "àèéìòù", "åäöæøéü"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäôľĺŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяієїґ",),
}
_SIGNS = "×°ºµØø²³½¼¾€£¥§±·–—…‘’“”„«»®©™•№\xa0"
_SIGN_IN_WORD = re.compile(r"[^\W\d²³]{2}(?<![mc]m)³|[³£¥¼¾½][^\W\d]|[^\W\d][£¥¼¾]")
_MIXED_SCRIPTS = re.compile("[a-z][а-я]|[а-я][a-z]")
_SAMPLE_WORDS = 2_000


def find_encoding(file: IO[bytes], named: str | None) -> tuple[str, Message | None]:
    """The codec to read with, and a note where that is a guess."""
    file.seek(0)
    start = file.read(4096)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding, None
    if named:
        return _checked(named), None
    if start.count(0) > len(start) / 4:
        return ("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"), None
    if start.startswith(b"%PDF") or len(re.findall(rb"[\x00-\x08]", start)) > len(start) / 100:
        raise UnreadableError.at("", BadFile.unsupported_file())
    if _is_utf8(file):
        return "utf-8", None
    return _code_page(_words_beyond_ascii(file))


def _checked(name: str) -> str:
    try:
        codec = codecs.lookup(name).name
    except (LookupError, ValueError):
        codec = ""
    if not _NAMEABLE.fullmatch(codec):
        raise InputError.at("", BadFile.unknown_encoding(encoding=quoted(name)))
    return codec


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    while block := file.read(1 << 20):
        yield block + file.readline(1 << 20)


def _is_utf8(file: IO[bytes]) -> bool:
    try:
        for _ in codecs.iterdecode(_blocks(file), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _words_beyond_ascii(file: IO[bytes]) -> list[bytes]:
    found: dict[bytes, None] = {}
    for block in _blocks(file):
        if not block.isascii():
            found |= {word: None for word in re.findall(rb"[A-Za-z\x80-\xff]+", block) if not word.isascii()}
        if len(found) >= _SAMPLE_WORDS:
            break
    return list(found)[:_SAMPLE_WORDS]


def _code_page(words: list[bytes]) -> tuple[str, Message]:
    for page, alphabets in _ALPHABETS.items():
        text = b" ".join(words).decode(page, "replace")
        letters = {char.lower() for char in text if not char.isascii() and char not in _SIGNS}
        # Western languages mix in names; only a run of accents shows that this is another script.
        fits = any(letters <= set(alphabet) for alphabet in alphabets) or (
            page == "cp1252" and letters <= set("".join(alphabets)) - set("ìøùèêœæ")
        )
        garbled = page != "cp1251" and re.search(r"[à-ö]{4}", text.lower())
        if fits and not (garbled or _SIGN_IN_WORD.search(text) or _MIXED_SCRIPTS.search(text.lower())):
            example = quoted(words[0].decode(page))
            return page, FileNote.guessed_code_page(code_page=page, example=example)
    readings = [
        FileWord.reading(text=quoted(words[0].decode(page, "replace")), code_page=page) for page in _ALPHABETS
    ]
    raise UnreadableError.at("", BadFile.bad_encoding__unclear(readings=readings))
