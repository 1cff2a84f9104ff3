"""`ballscrew keys`: who may use the API."""

import time
from collections.abc import Sequence

import click

from ballscrew.access.keyring import TRUSTED_S, any_key_was_made
from ballscrew.access.keys import DEFAULT_SCOPES, SCOPES, Key, create_key, list_keys, revoke_key
from ballscrew.cli.clients import noted_client_option
from ballscrew.cli.options import data_dir_option, operator_name, store_at
from ballscrew.cli.terminal import aligned, print_json
from ballscrew.messages import Message
from ballscrew.messages.commands import Header, Printed
from ballscrew.messages.price_lists import PriceLine
from ballscrew.store.clients import selling_clients
from ballscrew.store.events import Actor

_HEADERS = (Header.key_id, Header.client, Header.created, Header.revoked, Header.key_name, Header.allows)


@click.group()
def keys() -> None:
    """Create, list and revoke API keys."""


@keys.command()
@noted_client_option
@click.option("--name", default="", help="What the key is for.")
@click.option(
    "--scope",
    "scopes",
    multiple=True,
    help=f"Any of {', '.join(SCOPES)}; repeat it or use commas.  [default: {','.join(DEFAULT_SCOPES)}]",
)
@click.option("--origin", "origins", multiple=True, help="Make a browser key for pages of this origin.")
@click.option("--maker", "makers", multiple=True, help="Show a browser key only this maker's parts.")
@click.option("--price-list", help="Give a browser key this list, in place of the active one.")
@click.option(
    "--rate-limit-per-min", type=click.IntRange(1, 10**9), help="In place of the service's setting."
)
@data_dir_option
def create(
    client: str,
    name: str,
    scopes: Sequence[str],
    origins: Sequence[str],
    makers: Sequence[str],
    price_list: str | None,
    rate_limit_per_min: int | None,
    data_dir: str | None,
) -> None:
    """Make a key and print it, this once. The first key ends keyless use for good."""
    store = store_at(data_dir, create=True)
    ends_keyless_use = store.settings.embedded and not any_key_was_made(store)
    key, token = create_key(
        store,
        Actor(client, operator_name()),
        name=name,
        scopes=[scope.strip() for given in scopes for scope in given.split(",")],
        origins=origins,
        makers=makers,
        rate_limit_per_min=rate_limit_per_min,
        price_list=price_list,
    )
    click.echo(token)
    click.echo(Printed.key_created(key_id=key.id, client=client, allows=_allows(key)), err=True)
    if origins and not price_list and (sellers := selling_clients(store)) and client not in sellers:
        click.echo(Printed.key_without_prices(client=client, others=sellers), err=True)
    if ends_keyless_use:
        click.echo(Printed.keyless_use_ended(), err=True)
    if ends_keyless_use or origins:
        time.sleep(TRUSTED_S)  # until every API process knows


@keys.command("list")
@click.option("--client", help="Only this client's keys.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@data_dir_option
def list_(client: str | None, as_json: bool, data_dir: str | None) -> None:
    """List the keys, revoked ones too."""
    found = list_keys(store_at(data_dir), client)
    if as_json:
        shown = [
            {name: value for name, value in key._asdict().items() if name != "token_hash"} for key in found
        ]
        print_json(shown)
        return
    rows = [[str(header()) for header in _HEADERS]]
    for key in found:
        revoked = f"{key.revoked_at:%Y-%m-%d}" if key.revoked_at else "-"
        rows.append(
            [key.id, key.client, f"{key.created_at:%Y-%m-%d}", revoked, key.name or "-", str(_allows(key))]
        )
    click.echo("\n".join(aligned(rows)))


@keys.command()
@click.argument("key")
@data_dir_option
def revoke(key: str, data_dir: str | None) -> None:
    """Revoke KEY, given by its id or whole. No process takes it once this has returned."""
    revoked = revoke_key(store_at(data_dir), operator_name(), key)
    time.sleep(TRUSTED_S)
    click.echo(Printed.key_revoked(key_id=revoked.id, client=revoked.client))


def _allows(key: Key) -> Message:
    allows = Printed.allows(scopes=key.scopes)
    if key.makers:
        allows = Printed.allows__of_makers(allows=allows, makers=key.makers)
    if key.price_list:
        allows = PriceLine.allows(allows=allows, price_list=key.price_list)
    if key.origins:
        allows = Printed.allows__from_origins(allows=allows, origins=key.origins)
    if key.rate_limit_per_min:
        allows = Printed.allows__at_rate(allows=allows, rate_limit_per_min=key.rate_limit_per_min)
    return allows
