"""Database models, migrations and audit events."""
