"""Comparing JSON documents that may have gained fields."""


def cut_to(shape, document, *, shorten_lists=False):
    """`document` with only the fields that `shape` has."""
    if isinstance(shape, dict) and isinstance(document, dict):
        return {
            key: cut_to(shape[key], value, shorten_lists=shorten_lists)
            for key, value in document.items()
            if key in shape
        }
    if isinstance(shape, list) and isinstance(document, list):
        cut = [cut_to(*pair, shorten_lists=shorten_lists) for pair in zip(shape, document, strict=False)]
        return cut if shorten_lists else cut + document[len(shape) :]
    return document
