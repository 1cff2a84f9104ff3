"""What stands between a socket and Flask: deadlines, whole bodies, and the way to the right process.

Every connection has a thread, and a thread that waits for its caller holds nothing that another caller needs.
What is scarce is dealt out later, to requests that have arrived whole: see `api.shares`.

Gunicorn keeps the processes and parses HTTP. Its threaded worker lends one of a few threads to each
unfinished request. Waitress waits without threads, but stores a whole upload before anyone has seen its key,
and counts only silence, so that a trickle is never cut off.
"""
