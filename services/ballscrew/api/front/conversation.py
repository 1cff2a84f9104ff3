"""The requests and answers on one connection."""

import logging
from contextlib import ExitStack, closing, suppress
from http import HTTPStatus
from typing import TYPE_CHECKING, Any

import msgspec
from gunicorn.http import RequestParser, wsgi
from gunicorn.http.errors import LimitRequestHeaders, LimitRequestLine, ParseException

from ballscrew.api.errors import PROBLEM_JSON
from ballscrew.api.front.body import WholeBody
from ballscrew.api.front.caller import HEAD_LIMIT_BYTES, KEEP_ALIVE_S, Caller, HeadTooLargeError, TooSlowError
from ballscrew.api.intake import UNTIL_SENT, is_heavy
from ballscrew.messages import Message
from ballscrew.messages.requests import Edge
from ballscrew.messages.service import ProblemDetail
from ballscrew.problems import problem

if TYPE_CHECKING:
    from ballscrew.api.front.worker import Worker

log = logging.getLogger(__name__)


class Conversation:
    def __init__(self, worker: "Worker", caller: Caller) -> None:
        self._worker, self._caller = worker, caller
        self._has_answered = False  # in part at least, the request in hand

    def hold(self, is_new: bool) -> None:
        """Until the connection ends or another process has it."""
        with suppress(OSError):  # the caller has gone
            connection = self._caller.connection
            self._addresses = connection.getpeername(), connection.getsockname()
            wait_s = self._caller.head_deadline_s if is_new else KEEP_ALIVE_S
            while self._caller.begin_head(wait_s) and self._take_request():
                wait_s = KEEP_ALIVE_S

    def _take_request(self) -> bool:
        """Whether this process is to wait for another."""
        self._has_answered = False
        try:
            return self._answer_or_pass_on()
        except TooSlowError:
            self._refuse("request-timeout", Edge.head_too_slow(deadline_s=self._caller.head_deadline_s))
        except HeadTooLargeError:
            self._refuse("headers-too-large", Edge.head_too_large(limit_bytes=HEAD_LIMIT_BYTES))
        except LimitRequestHeaders as error:
            self._refuse("headers-too-large", _not_http(error))
        except LimitRequestLine as error:
            self._refuse("uri-too-long", _not_http(error))
        except ParseException as error:
            self._refuse("unreadable", _not_http(error))
        except OSError:
            raise
        except Exception:
            log.exception("A request failed.")
            self._refuse("internal-error", ProblemDetail.see_the_log())
        return False

    def _answer_or_pass_on(self) -> bool:
        worker, caller = self._worker, self._caller
        parser = RequestParser(worker.cfg, caller, self._addresses[0])
        request = next(parser)
        caller.end_head()
        # Once the service is stopping, the other process may have gone.
        if worker.alive and not worker.is_for_heavy and is_heavy(worker.wsgi, request.method, request.path):
            if not worker.heavy_inbox.post(caller.connection, bytes(caller.head) + caller.unread):
                self._refuse("unavailable", Edge.service_busy())
            return False
        if not self._answer(request):
            caller.linger()
            return False
        caller.unread = parser.unreader.take_buffered() + caller.unread
        if worker.is_for_heavy:
            worker.light_inbox.post(caller.connection, caller.unread)
            return False
        return True

    def _answer(self, request: Any) -> bool:
        """Whether the connection can take another request."""
        response, environ = wsgi.create(request, self._caller, *self._addresses, self._worker.cfg)
        stated_bytes = None if "HTTP_TRANSFER_ENCODING" in environ else int(environ.get("CONTENT_LENGTH", 0))
        body = WholeBody(request.body, stated_bytes)
        with ExitStack() as until_sent:
            environ.update({"wsgi.input": body, "wsgi.multithread": True, UNTIL_SENT: until_sent})
            pieces = self._worker.wsgi(environ, response.start_response)
            if hasattr(pieces, "close"):
                until_sent.enter_context(closing(pieces))
            if not body.is_finished or not self._worker.alive:
                response.force_close()
            self._caller.begin_answer()
            for piece in pieces:
                self._has_answered = True
                response.write(piece)
            self._has_answered = True
            response.close()
        return not response.should_close()

    def _refuse(self, name: str, detail: Message) -> None:
        """For what Flask cannot answer. An answer that has begun is left without its end, which shows."""
        if self._has_answered:
            return
        document = problem(name, detail)
        body, status = msgspec.json.encode(document), HTTPStatus(document["status"])
        head = f"HTTP/1.1 {status.value} {status.phrase}\r\nConnection: close\r\n"
        head += "Retry-After: 2\r\n" if status == HTTPStatus.SERVICE_UNAVAILABLE else ""
        head += f"Content-Type: {PROBLEM_JSON}\r\nContent-Length: {len(body)}\r\n\r\n"
        self._caller.begin_answer()
        self._caller.sendall(head.encode() + body)
        self._caller.linger()


def _not_http(error: Exception) -> Message:
    return Edge.head_unreadable(reason=str(error).encode(errors="replace").decode()[:200])
