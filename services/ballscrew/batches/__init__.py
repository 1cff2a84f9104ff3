"""A file of many requests in, a row for each out. No database and no broker."""
