"""`profile`: a trace or a G-code program, read without a server."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypeVar

import click
import msgspec
from marshmallow import fields

from ballscrew.cli.tables import output_option, require_folder, seekable, write_output
from ballscrew.errors import Fault, InputError
from ballscrew.messages import Message
from ballscrew.messages.traces import BadTrace, ProfileText
from ballscrew.profiles.files import MAX_BYTES, FileAxis, FileProfiles, accept, read_profiles
from ballscrew.results import as_document
from ballscrew.schemas.parsing import MAX_BODY_BYTES, parse_json
from ballscrew.schemas.profile_files import ProfileQuery
from ballscrew.schemas.requests import JobRequest
from ballscrew.schemas.validation import validate

_Command = TypeVar("_Command", bound=Callable[..., Any])
_OPTIONS = {name: field for name, field in ProfileQuery().fields.items() if name not in JobRequest().fields}
_OTHER_WORK = ("cycle", "moves", "spectrum")
_BAR_LENGTH = 1_000


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _reading_options(command: _Command) -> _Command:
    """Those of the route, under the same names."""
    for name, field in reversed(_OPTIONS.items()):
        help = field.metadata["description"].replace("`", "")
        choices = next((rule.choices for rule in field.validators if hasattr(rule, "choices")), None)
        if isinstance(field, fields.Boolean):
            option = click.option(_flag(name), is_flag=True, default=None, help=help)
        else:
            kind = click.Choice(choices) if choices else float if isinstance(field, fields.Number) else str
            option = click.option(_flag(name), type=kind, help=help)
        command = option(command)
    return command


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option(
    "--axis", type=click.Choice(["X", "Y", "Z"], case_sensitive=False), help="Print only this axis's profile."
)
@click.option(
    "--request",
    type=click.File("rb"),
    help="Print this selection or rating request with the profile as its work.",
)
@click.option("--json", is_flag=True, expose_value=False, hidden=True)  # as `select` has; it is always JSON
@output_option
@_reading_options
def profile(
    file: IO[bytes], axis: str | None, request: IO[bytes] | None, output: Path | None, **given: object
) -> None:
    """Turn FILE, a drive's trace or a G-code program, into a profile for each axis (- for standard input).

    Prints JSON, and on standard error each axis's figures and notes.
    """
    options = {name: value for name, value in given.items() if value is not None}
    name = str(getattr(file, "name", ""))
    require_folder(output)
    if output and output.exists() and Path(name).exists() and output.samefile(name):
        raise click.BadParameter(str(ProfileText.output_is_input()), param_hint="--output")
    document = _request(request) if request else None
    with _options_named_as_flags():
        validate(ProfileQuery, options)
        file = seekable(file, MAX_BYTES)
        format = accept(file, options, name=name)
        with click.progressbar(length=_BAR_LENGTH, file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
            result = read_profiles(
                file, format, options, lambda share: bar.update(max(0, int(share * _BAR_LENGTH) - bar.pos))
            )
            bar.update(_BAR_LENGTH - bar.pos)
    axes = _chosen(result, axis) if axis or request else result.axes
    for each, found in axes.items():
        click.echo("\n  ".join(map(str, [_summary(each, found), *found.notes])), err=True)
    printed = as_document(next(iter(axes.values())).profile if axis or request else result)
    if document is not None:
        kept = {
            key: value for key, value in document.get("application", {}).items() if key not in _OTHER_WORK
        }
        printed = document | {"application": kept | {"profile": printed}}
    write_output([msgspec.json.format(msgspec.json.encode(printed)), b"\n"], output)


@contextmanager
def _options_named_as_flags() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(
            fault._replace(pointer=_flag(fault.pointer[1:])) if fault.pointer[1:] in _OPTIONS else fault
            for fault in error.faults
        ) from None


def _request(file: IO[bytes]) -> dict[str, Any]:
    document = parse_json(file.read(MAX_BODY_BYTES + 1))
    if not isinstance(document, dict) or not isinstance(document.get("application", {}), dict):
        raise InputError([Fault("--request", BadTrace.wrong_type__request())])
    return document


def _chosen(result: FileProfiles, axis: str | None) -> dict[str, FileAxis]:
    if axis is None and len(result.axes) > 1:
        raise InputError.at("--axis", BadTrace.required__axis(axes=list(result.axes)))
    if axis is not None and axis not in result.axes:
        raise InputError.at("--axis", BadTrace.not_a_choice__axis(axes=list(result.axes)))
    return {axis: result.axes[axis]} if axis else result.axes


def _summary(name: str, axis: FileAxis) -> Message:
    return ProfileText.axis(
        axis=name,
        range_mm=axis.range_mm,
        travel_mm=axis.travel_mm,
        duration_s=axis.duration_s,
        speed_mm_s=axis.top_speed_mm_s,
        acceleration_mm_s2=axis.top_acceleration_mm_s2,
    )
