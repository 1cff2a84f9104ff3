"""Words that go around or between other messages: where a fault lies, and short lists."""

from collections.abc import Sequence

from ballscrew.messages import Message, Parameter, Sentence, Word


class Where(Sentence):
    """Says where the fault `cause` lies. The message has the code of its cause."""

    field = "{pointer}: {cause}"
    row = "Row {row}: {cause}"
    cell = "Row {row}, {column}: {cause}"
    option = "The option {option}: {cause}"
    record_field = "{field} {cause}"

    def __call__(self, **parameters: Parameter) -> Message:
        cause = parameters["cause"]
        assert isinstance(cause, Message)
        return Message(self, parameters, code=cause.code)


class Pair(Sentence):
    either = "{first} or {second}"
    both = "{first} and {second}"


def any_of(words: Sequence[str | Message]) -> str | Message:
    """As in "a or b or c"."""
    *others, last = words
    return Pair.either(first=any_of(others), second=last) if others else last


def all_of(words: Sequence[str | Message]) -> str | Message:
    """As in "a and b and c". Halving keeps the nesting shallow, however many words a file gives."""
    half = len(words) // 2
    return Pair.both(first=all_of(words[:half]), second=all_of(words[half:])) if half else words[0]


def restored(code: str, text: str) -> Message:
    """A message of which only the code and the text were stored."""
    return Message(Word.quoted_text, {"text": text}, code=code)
