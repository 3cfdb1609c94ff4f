"""The `viager serve` command, which finds a free port and starts the web app."""

import errno
import os
import socket
import threading
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from exercises import Bank
from viager.cli.options import ExercisesOption, open_bank, tell, usage_error

_USUAL_PORTS = range(8501, 8601)


def serve(
    port: Annotated[
        int | None, typer.Option(metavar="N", help="By default, the first free port from 8501.", show_default=False)
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")] = False,
    host: Annotated[str, typer.Option(metavar="H", help="The address to listen on.")] = "127.0.0.1",
    exercises: ExercisesOption = None,
    course: Annotated[
        Path | None, typer.Option(metavar="FOLDER", envvar="VIAGER_COURSE", help="Serve this course as well.")
    ] = None,
) -> None:
    """Start the web app.

    Example: viager serve --port 8080 --no-browser
    """
    import webbrowser

    from viager.web import settings

    port = free_port(host, port)
    settings.add_exercise_folders(exercises or ())
    _tell_private(open_bank(settings.exercise_folders()), bool(course))
    name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"

    if course:
        os.environ[settings.COURSE_VARIABLE] = str(course.resolve())
        _open_course(address)

    def announce() -> None:
        tell(f"Viager is at {address} (Ctrl+C stops it).")
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    from viager.web import server

    with suppress(KeyboardInterrupt):
        server.run(host, port, announce)


def _tell_private(bank: Bank, has_course: bool) -> None:
    if private := ", ".join(filter(bank.is_private, bank.own)):
        readers = "the course's staff" if has_course else "a browser on this machine"
        cure = "To let anyone practise one, add public=True to its Exercise(...)."
        tell(f"Private exercises, which only {readers} can open: {private}. {cure}")


def _open_course(address: str) -> None:
    """Open the course before the server starts, so that a fault in it stops the command with one sentence."""
    from viager.store import DatabaseUnavailable
    from viager.web.visitor import course

    try:
        config = course().config
    except DatabaseUnavailable as error:
        raise usage_error(
            f"The course's database is out of reach ({error.reason}): start it, or check its URL."
        ) from None
    if config.address.rstrip("/") != address:
        tell(f"Links lead to {config.address}: if that is not this server, set 'address' in course.toml.")


def free_port(host: str, asked: int | None) -> int:
    """Return the port asked for or, if none was, the first free one from 8501. Raises `UserError` if it is in use."""
    if asked is not None and not 1 <= asked <= 65535:
        raise usage_error(f"--port takes a number from 1 to 65535, not {asked}.")
    if not host.strip():
        raise usage_error("--host is empty: give an address of this machine, such as 127.0.0.1.")
    for port in _USUAL_PORTS if asked is None else [asked]:
        if _can_listen(host, port):
            return port
    if asked is None:
        raise usage_error(f"Ports {_USUAL_PORTS[0]} to {_USUAL_PORTS[-1]} are all in use: choose another with --port.")
    raise usage_error(f"Port {asked} is in use or reserved: choose another, or leave --port out to take a free one.")


def _can_listen(host: str, port: int) -> bool:
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            # So that a restart finds its port free. On Windows the option would let two servers share a port.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name != "nt")
            probe.bind((host, port))
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, errno.EACCES):
            return False
        raise usage_error(f"'{host}' is not an address of this machine: try --host 127.0.0.1.") from None
    return True
