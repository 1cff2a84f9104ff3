"""A request and its editions in, a result out: no database, no broker."""
