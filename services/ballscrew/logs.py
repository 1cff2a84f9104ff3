"""How the long-running processes log: one JSON object a line, on standard error, without secrets."""

import logging
import re
import sys
import threading
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

import msgspec

from ballscrew.settings import Settings

# The ids of the request or step that this thread is working on. Each of its lines carries them.
about: ContextVar[dict[str, Any] | None] = ContextVar("about", default=None)

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "data"}  # Celery's `data` is bulky
# Nothing logs these on purpose, but they turn up in paths and in libraries' messages.
_SECRETS = (
    ("bsk_", re.compile(r"(bsk_[0-9a-f]{12}_)[0-9a-f]+")),
    ("whsec_", re.compile(r"(whsec_)[\w+/=]+")),
    ("://", re.compile(r"(://[^\s:/@]*:)[^\s]+(?=@)")),
    ("password=", re.compile(r"(password=)[^\s&]+")),
)

log = logging.getLogger(__name__)


def redacted(text: str) -> str:
    for sign, pattern in _SECRETS:
        if sign in text:
            text = pattern.sub(r"\1***", text)
    return text if text.isascii() else text.encode(errors="replace").decode()


def json_line(level: str, logger: str, message: str, fields: dict[str, Any]) -> str:
    line = {"time": datetime.now(UTC), "level": level, "logger": logger, "message": message}
    line |= (about.get() or {}) | fields
    safe = {name: redacted(value) if isinstance(value, str) else value for name, value in line.items()}
    return msgspec.json.encode(safe, enc_hook=lambda value: redacted(str(value))).decode()


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = {name: value for name, value in vars(record).items() if name not in _STANDARD}
        if record.exc_info:
            fields["exception"] = self.formatException(record.exc_info)
        return json_line(
            record.levelname.lower(), record.name, record.getMessage(), fields | {"pid": record.process}
        )


def configure_logging() -> None:
    level = Settings.from_environment().log_level
    if level == "auto":  # someone at a terminal does not want a line for every request
        level = "warning" if sys.stderr.isatty() else "info"
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    # Libraries stay at `warning`: below it they log statements and messages.
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("ballscrew").setLevel(level.upper())
    # No line names its source file, its thread or its process's name, so a record need not find them out.
    logging._srcfile = None
    logging.logThreads = logging.logMultiprocessing = False
    logging.captureWarnings(True)
    logging.raiseExceptions = False  # a full disk must not turn each line into a traceback
    sys.excepthook = lambda _type, error, _trace: log.critical("The process failed.", exc_info=error)
    threading.excepthook = lambda failure: log.error("A thread failed.", exc_info=failure.exc_value)
