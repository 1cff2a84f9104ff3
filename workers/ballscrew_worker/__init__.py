"""Registers the Celery tasks."""
