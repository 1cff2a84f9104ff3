"""Holds the installed libraries to the versions that the package asks for."""

from importlib import metadata

import click
from packaging.requirements import Requirement

from ballscrew.messages.service import Installation


def require_dependencies() -> None:
    """pip only warns when a later install replaces one, and the service would fail at some request."""
    try:
        requirements = [Requirement(line) for line in metadata.requires("ballscrew") or ()]
    except metadata.PackageNotFoundError:  # run from a checkout that is not installed
        return
    faults = []
    for needed in requirements:
        if needed.marker and not needed.marker.evaluate():
            continue
        try:
            version = metadata.version(needed.name)
        except metadata.PackageNotFoundError:
            faults.append(Installation.library_missing(requirement=str(needed)))
            continue
        if not needed.specifier.contains(version, prereleases=True):
            faults.append(Installation.library_version(requirement=str(needed), version=version))
    if faults:
        raise click.ClickException(str(Installation.libraries_needed(libraries=faults)))
