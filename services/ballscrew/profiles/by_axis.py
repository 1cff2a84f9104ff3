"""The axes that a file can have, and options that give a figure for each."""

import re

AXES = ("X", "Y", "Z")


def texts_by_axis(text: str) -> dict[str, str] | None:
    """Of `500` for all axes, or of `X:500,Z:200`. None where it is neither. The figures are not yet read."""
    if not re.search("[:=,]", text):
        return dict.fromkeys(AXES, text)
    pairs = [part.partition(":") for part in re.split("[,;]", text.upper().replace("=", ":"))]
    texts = {axis.strip(): figure for axis, _, figure in pairs}
    return texts if len(texts) == len(pairs) and texts.keys() <= set(AXES) else None
