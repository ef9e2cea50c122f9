"""kulman serve"""

import logging
import socket
import threading
import webbrowser

from cli import options
from cli.console import tell
from cli.speech import command, option
from plans.base.options import within
from scales.language import language
from scales.wording import message, quoted, refuse

_USUAL_PORT = 8642
_THREADS = 48  # more than the downloads that may wait, so that some are always free


def _listening(host: str, port: int | None) -> socket.socket:
    """On the port asked for; without one, on the usual port, or else on any free one."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, _USUAL_PORT if port is None else port), family=family, backlog=256)
    except (OSError, UnicodeError, TypeError) as error:
        if port is None:
            return _listening(host, 0)
        raise refuse("server.cannot_listen", host=quoted(host), port=port, cause=quoted(error, 200)) from None


@command("serve", "serve", "serve --port 8000 --no-browser")
@option("--port", type=options.NumberType(whole=True), metavar="N")
@option("--host", default="127.0.0.1", metavar="ADDRESS")
@option("--no-browser", is_flag=True)
@options.lang
def serve(port: int | None, host: str, no_browser: bool) -> None:
    """Serve the browser page until interrupted."""
    from waitress.server import create_server

    from cli.web.app import create_app, is_loopback
    from cli.web.jobs import MOST_BYTES

    listener = _listening(host, port and int(within(port, 0, 65535, "--port")))
    bound, port = listener.getsockname()[:2]
    shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(bound, bound)
    address = f"http://{f'[{shown}]' if ':' in shown else shown}:{port}/"
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        create_app(local=is_loopback(bound)),
        sockets=[listener],
        threads=_THREADS,
        connection_limit=400,
        max_request_body_size=16 * MOST_BYTES,  # up to here the page gets a reason in its own language
        ident="kulman",
    )
    tell(message("server.started", address=address))
    if not is_loopback(bound):
        tell(message("server.open_to_all"), aside=True)
    if not no_browser:
        asked = "" if language() == "en" else f"?lang={language()}"
        threading.Thread(target=webbrowser.open, args=[address + asked], daemon=True).start()
    server.run()
