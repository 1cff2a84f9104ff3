"""Every catalogue of sentences, wherever in `ballscrew.messages` it stands."""

from importlib import import_module
from pkgutil import iter_modules

from ballscrew import messages


def catalogues(base=messages.Sentence):
    for module in iter_modules(messages.__path__):
        import_module(f"{messages.__name__}.{module.name}")
    return [each for child in base.__subclasses__() for each in (child, *catalogues(child))]


def codes(*classes):
    return {member.code for each in classes for member in each}
