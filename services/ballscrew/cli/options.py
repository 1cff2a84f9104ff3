"""What the commands share. The store is imported only where there is one: SQLAlchemy is slow to load."""

import getpass
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import click

from ballscrew.catalogue.bundled import bundled_editions
from ballscrew.catalogue.model import Edition
from ballscrew.errors import InputError
from ballscrew.messages import Message
from ballscrew.messages.commands import Printed
from ballscrew.messages.pricing import BadPricing
from ballscrew.settings import Settings

if TYPE_CHECKING:
    from ballscrew.engine.lists import Lists
    from ballscrew.store.database import Store

data_dir_option = click.option(
    "--data-dir",
    type=click.Path(file_okay=False),
    help="Where the embedded database is kept.  [default: BALLSCREW_DATA_DIR, else .ballscrew]",
)
client_option = click.option("--client", default="local", show_default=True, help="The client to act for.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, as the API gives it.")
price_list_option = click.option(
    "--price-list", help="A price list by name or id.  [default: the active one]"
)


def operator_name() -> str:
    """Who runs this command, for the audit trail."""
    try:
        return f"cli:{getpass.getuser()}"
    except (KeyError, OSError):  # a container's user may have no name
        return "cli"


def store_at(data_dir: str | None, *, create: bool = False) -> "Store":
    """The store that the environment and `--data-dir` name. `create` makes a missing embedded one."""
    from ballscrew.store.schema import migrate, open_store

    settings = Settings.from_environment(data_dir=data_dir)
    store = migrate(settings) if create and not settings.has_store else open_store(settings)
    if context := click.get_current_context(silent=True):
        context.call_on_close(store.close)
    return store


def active_editions(
    data_dir: str | None, names: Sequence[str] | None = None, client: str = "local"
) -> tuple[tuple[Edition, ...], Message]:
    """The named or else the active editions, and where they are from: the store if there is one."""
    settings = Settings.from_environment(data_dir=data_dir)
    # A directory that was named but holds no store is a mistake, not a wish for the bundled editions.
    if settings.has_store or data_dir is not None:
        from ballscrew.store.editions import editions_for

        editions = editions_for(store_at(data_dir), client, names)
        if settings.database_url:
            return editions, Printed.origin__database()
        return editions, Printed.origin__file(file=str(settings.database_path))
    return bundled_editions(names), Printed.origin__bundled()


def active_lists(data_dir: str | None, request: Mapping[str, object], client: str = "local") -> "Lists":
    """The lists that the request names, else the active ones. Without a store there are none."""
    from ballscrew.engine.lists import NO_LISTS

    if Settings.from_environment(data_dir=data_dir).has_store:
        from ballscrew.store.lists import lists_for

        return lists_for(store_at(data_dir), client, request)
    if "price_list" in request:
        raise InputError.at("/price_list", BadPricing.no_price_list__stored())
    return NO_LISTS
