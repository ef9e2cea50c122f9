"""The routes, and the guards that stand before them."""

import io
import ipaddress
import json
import threading
from collections.abc import Callable
from urllib.parse import urlsplit

from flask import Flask, Response, jsonify, request, send_file
from werkzeug.exceptions import HTTPException

from cli.web import answers, building, downloads, marking
from cli.web.jobs import MOST_BYTES, Fields, Job, OpenJob, open_job
from plans.base.plain_data import Json
from plans.base.task.source import sample_source
from plans.uses.screen import advice_view, text
from scales.language import LANGUAGES, speaking
from scales.wording import InputError, Message, catalogue, message, refuse

Answer = Callable[[OpenJob, Fields], Json]
_DRAWING: dict[str, Answer] = {
    "task": answers.task,
    "save": answers.saved,
    "frame": answers.frame,
    "drawing": answers.drawing,
    "scales": answers.scales,
    "sketch": answers.sketch,
    "unmeasured": answers.unmeasured,
}
_CHECKING: dict[str, Answer] = {"blanks": marking.blanks, "check": marking.check, "paste": marking.pasted}
_ON_JOB = _DRAWING | _CHECKING | {"advice": answers.advice}
_ON_FIELDS: dict[str, Callable[[Fields], Json]] = {
    "open": answers.opened,
    "exercises": answers.exercises,
    "form": answers.form,
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}
# Windows takes these from its registry, where a script may well be plain text.
_TYPES = {"js": "text/javascript", "css": "text/css", "html": "text/html", "svg": "image/svg+xml"}
_AT_ONCE, _WAITING = 2, 30  # downloads that are being made, and that may wait for their turn


def is_loopback(host: str) -> bool:
    """Whether a host name or an address is this machine's own."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _host_name(header: str) -> str:
    try:
        return "" if "@" in header else urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return ""


def _language(asked: object) -> str:
    return next((code for code in LANGUAGES if code == asked), "en")


def _refusal(error: InputError, status: int = 400, field: str = "") -> Response:
    """The page asks for soft errors, since a browser logs any other status as a fault."""
    line = error.place.values.get("line") if isinstance(error.place, Message) else None
    option = error.place if isinstance(error.place, str) and error.place.startswith("--") else ""
    named = option[2:].replace("set ", "settings.", 1).replace("printed-bar", "printed_bar")
    sentence = InputError(error.cause, "" if option else error.place).text()
    response = jsonify(
        error=sentence[:1].upper() + sentence[1:] if option or not error.place else sentence,
        field=named or field,
        line=line,
        place=error.place if isinstance(error.place, str) else "",
        cause=advice_view(error.cause),
    )
    if request.headers.get("X-Soft-Errors"):
        response.headers["X-Error"] = str(status)
    else:
        response.status_code = status
    return response


def _post(work: Callable[[Fields], Response]) -> Response:
    try:
        body = request.get_json(silent=True)  # JSON only, which a foreign page may not send unasked
    except RecursionError:
        body = None
    with speaking(_language(body.get("lang") if isinstance(body, dict) else None)):
        try:
            return work(Fields(body))
        except InputError as error:
            return _refusal(error)


def _on_job(fields: Fields, work: Callable[[OpenJob], Response]) -> Response:
    job = Job.of(fields)
    try:
        current = open_job(job)
    except InputError as error:
        culprit = "" if str(error.place).startswith("--") else job.culprit()
        return _refusal(error, field=f"settings.{culprit}" if culprit else "text")
    return work(current)


def _answer(name: str, fields: Fields) -> Response:
    def work(current: OpenJob) -> Response:
        with (
            current.lock if name in _DRAWING else current.checking if name in _CHECKING else current.advising
        ):
            return jsonify(_ON_JOB[name](current, fields))

    if name in _ON_FIELDS:
        return jsonify(_ON_FIELDS[name](fields))
    return _on_job(fields, work)


class _Downloads:
    """Makes a few downloads at a time, and turns requests away when too many wait."""

    def __init__(self) -> None:
        self.making, self.queue = threading.Semaphore(_AT_ONCE), threading.Semaphore(_AT_ONCE + _WAITING)

    def __call__(self, fields: Fields) -> Response:
        if not self.queue.acquire(blocking=False):
            return _refusal(refuse("server.busy"), 503)
        try:
            with self.making:
                made = downloads.download(Job.of(fields), fields)
        finally:
            self.queue.release()
        response = send_file(io.BytesIO(made.data), as_attachment=True, download_name=made.name)
        response.headers["X-Remarks"] = json.dumps([text(remark)[:400] for remark in made.remarks[:8]])
        notes = [advice_view(remark) for remark in made.remarks[:8]]
        response.headers["X-Notes"] = json.dumps([note for note in notes if len(json.dumps(note)) < 6000])
        return response


def _guard(app: Flask, local: bool) -> None:
    def plainly(cause: Message, status: int) -> Response:
        with speaking(_language(request.args.get("lang") or request.accept_languages.best_match(LANGUAGES))):
            return _refusal(InputError(cause), status)

    @app.before_request
    def own_host_only() -> Response | None:
        """A foreign name that resolves to this machine would let its site read the answers."""
        if local and not is_loopback(_host_name(request.headers.get("Host", ""))):
            return Response("Foreign Host header\n", 403, mimetype="text/plain")
        return None

    @app.after_request
    def headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        if request.endpoint == "static" and response.status_code == 200:
            response.mimetype = _TYPES.get(request.path.rpartition(".")[2], response.mimetype or "")
        return response

    @app.errorhandler(InputError)
    def bad_input(error: InputError) -> Response:
        return plainly(error.cause, 404)

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> Response:
        if error.code == 413:
            return plainly(message("server.too_large", most=MOST_BYTES // 1024), 413)
        return plainly(
            message("server.failed" if error.code == 500 else "server.no_route"), error.code or 400
        )


def create_app(local: bool = True) -> Flask:
    """The page's application. A `local` one answers only to this machine's own names."""
    app, download = Flask(__name__), _Downloads()
    app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES
    app.json.sort_keys = False  # type: ignore[attr-defined]
    _guard(app, local)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/api/words")
    def page_words() -> Response:
        return jsonify(catalogue(_language(request.args.get("lang")), "browser"))

    @app.get("/api/build/words")
    def builder_words() -> Response:
        return jsonify(catalogue(_language(request.args.get("lang")), "builder"))

    @app.post("/api/build")
    def build() -> Response:
        return _post(lambda fields: jsonify(building.built(fields)))

    @app.get("/api/samples")
    def gallery() -> Response:
        return jsonify(answers.gallery(_language(request.args.get("lang"))))

    @app.get("/api/samples/<name>.<any(svg, toml):form>")
    def sample(name: str, form: str) -> Response:
        if form == "svg":
            return Response(answers.thumbnail(name), mimetype=_TYPES["svg"])
        return Response(sample_source(name).text, mimetype="text/plain")

    @app.post(f"/api/<any({', '.join([*_ON_JOB, *_ON_FIELDS])}):name>")
    def answer(name: str) -> Response:
        return _post(lambda fields: _answer(name, fields))

    app.add_url_rule("/api/download", "download", lambda: _post(download), methods=["POST"])
    return app
