"""Refusals that bound what one client can cost."""

from ballscrew.messages import Refusal, Sentence


class OverLimit(Refusal):
    too_large__fields = "The fields beside `items` are over {limit_characters:,} characters in all."
    too_many_editions = "A client may store {limit:,} editions of its own. The operator can raise the limit."
    too_many_editions__size = (
        "With this edition the client's own would take {size_mb:,.1f} MB; the limit is {limit_mb:,} MB. "
        "The operator can raise it."
    )
    too_many_editions__active = (
        "A client may have {limit:,} editions of its own active. Deactivate one first."
    )
    too_many_editions__together = (
        "Together, the client's own editions in use would hold {count:,} {what}; the limit is {limit:,}. "
        "Use fewer at once."
    )


class Counted(Sentence):
    """For `too_many_editions__together`."""

    parts = "parts"
    variants = "variants"
    bytes = "bytes"
