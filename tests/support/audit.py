"""Changing a test's database behind the audit's back, as its administrator could."""

from sqlalchemy import text


def tamper(store, *statements, **values):
    with store.write() as connection:
        for trigger, table in (
            ("events_stay", "events"),
            ("events_unchanged", "events"),
            ("api_keys_stay", "api_keys"),
        ):
            connection.execute(
                text(f"DROP TRIGGER IF EXISTS {trigger}" + f" ON {table}" * (not store.is_sqlite))
            )
        for statement in statements:
            assert connection.execute(text(statement), values).rowcount, statement
