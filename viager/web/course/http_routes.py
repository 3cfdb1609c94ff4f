"""Handles the requests of a course that a Streamlit page cannot: sign-in links, which set a cookie, and downloads."""

import html
import re
import secrets
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from exercises import Text, UserError
from viager.course import LINK_PARAMETER, Config, NotAllowed, NotOpen, NotSignedIn, SignedIn
from viager.course.permissions import WRONG_ROLE
from viager.course.roles import STAFF
from viager.store import DatabaseUnavailable
from viager.web.base_path import base_path, cookie_path, path_to_home, with_base_path, without_base_path
from viager.web.cookies import editing_headers
from viager.web.visitor import cookie_name, course

TICKET_PARAMETER = "ticket"
FAILURE_PARAMETER = "openid-failed"

_CALLBACK = "/oauth2callback"
_FILE = re.compile(r"/course/files/([0-9]{1,9})/([a-z]+\.[a-z]+)")
_FILES: dict[str, Callable[[SignedIn, int, str], bytes]] = {
    "paper.pdf": lambda who, number, _: course().returns.paper_pdf(who, number),
    "feedback.pdf": lambda who, number, _: course().returns.feedback_pdf(who, number),
    "student.pdf": lambda who, number, student: course().returns.paper_pdf_of(who, number, student),
    "issued.json": lambda who, number, _: course().sets.issued_file(who, number),
}
_PRIVATE = {"cache-control": "private, no-store", "referrer-policy": "no-referrer", "x-content-type-options": "nosniff"}
_OPENID_COOKIES = ("_streamlit_user", "_streamlit_session")
_OPENID_USER = re.compile(r'_streamlit_user=(?!;|"")')
_LATER = Text(
    "La base de données ne répond pas. Rechargez cette page dans un moment.",
    "The database is not answering. Reload this page in a moment.",
)


def file_address(number: int, name: str) -> str:
    return f"course/files/{number}/{name}"


def openid_secrets(config: Config) -> dict[str, Any]:
    """Return the settings that `st.login` reads.

    Streamlit's own cookie is needed only until ours replaces it, so the key that signs it is made afresh at each start.
    """
    if not config.openid_issuer:
        return {}
    discovery = "/.well-known/openid-configuration"
    auth = {
        "redirect_uri": with_base_path(config.address) + _CALLBACK,
        "cookie_secret": secrets.token_hex(32),
        "client_id": config.openid_client_id,
        "client_secret": config.openid_client_secret,
        "server_metadata_url": config.openid_issuer.removesuffix(discovery).rstrip("/") + discovery,
    }
    return {"auth": auth}


class CourseRoutes:
    """Middleware that handles sign-in links and the course's downloads, and keeps /media for the staff.

    Streamlit's download buttons point to /media, which Streamlit would serve to anyone who has the address.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = _answer_for(request := Request(scope)) if scope["type"] == "http" else None
        response = await run_in_threadpool(_or_refusal, answer, request) if answer else None
        if scope["type"] == "http" and without_base_path(scope["path"]) == _CALLBACK:
            send = editing_headers(send, _report_failure)
        if answer:
            send = editing_headers(send, lambda headers: headers.update(_PRIVATE))
        await (response or self._app)(scope, receive, send)


def _answer_for(request: Request) -> Callable[[Request], Response | None] | None:
    whole = request.scope["path"]
    # A link made before the base path was set leads to the root, and is answered too.
    path = "/" if whole == base_path() else without_base_path(whole) or whole
    if "media" in path.split("/") and not path.startswith("/static/"):
        return _require_staff
    if _FILE.fullmatch(path):
        return _download
    if path == "/" and {LINK_PARAMETER, TICKET_PARAMETER} & request.query_params.keys():
        return _sign_in
    return None


def _report_failure(headers: MutableHeaders) -> None:
    """If an OpenID callback signed nobody in, redirect to a page that says so. Streamlit would go home silently."""
    if not any(_OPENID_USER.match(cookie) for cookie in headers.getlist("set-cookie")):
        headers["location"] = f"course?{FAILURE_PARAMETER}=1"


def _or_refusal(answer: Callable[[Request], Response | None], request: Request) -> Response | None:
    try:
        return answer(request)
    except DatabaseUnavailable:
        return _refusal(_LATER, 503)
    except UserError as error:
        return _refusal(error.text, 403 if isinstance(error, NotAllowed | NotOpen) else 400)


def _refusal(text: Text, status: int) -> Response:
    said = f'<p lang="fr">{html.escape(text.fr)}</p><p lang="en">{html.escape(text.en)}</p>'
    head = '<!doctype html><meta name="viewport" content="width=device-width"><title>Viager</title>'
    return HTMLResponse(f'{head}<main style="max-width:40rem;margin:2rem auto;font-size:1.1rem">{said}</main>', status)


def _who(request: Request) -> SignedIn:
    return course().access.signed_in(request.cookies.get(cookie_name(course().config), ""))


def _require_staff(request: Request) -> None:
    if _who(request).person.role not in STAFF:
        raise NotAllowed(WRONG_ROLE)


def _download(request: Request) -> Response | None:
    number, name = request.scope["path"].split("/")[-2:]
    if name not in _FILES:
        return None
    kind = "application/pdf" if name.endswith(".pdf") else "application/json"
    data = _FILES[name](_who(request), int(number), request.query_params.get("student", ""))
    # No file name is sent, so the browser uses the one on the link, which is in the reader's language.
    return Response(data, 200, {"content-disposition": "attachment"}, kind)


def _sign_in(request: Request) -> Response:
    """Exchange a personal link or an OpenID ticket for a session cookie, then redirect to the Course page.

    The redirect takes the token out of the address bar. It is relative, so that it works behind a proxy.
    """
    asked, sign_ins, config = request.query_params, course().access, course().config
    page = path_to_home(request.scope["path"]) + "course"
    try:
        is_link, held = LINK_PARAMETER in asked, request.cookies.get(cookie_name(config), "")
        token = sign_ins.sign_in(asked[LINK_PARAMETER], held) if is_link else sign_ins.renew(asked[TICKET_PARAMETER])
    except NotSignedIn:
        return RedirectResponse(f"{page}?refused=1", 303)
    language = asked.get("lang", config.language)[:2]
    response = RedirectResponse(f"{page}?lang={quote(language)}" if language else page, 303)
    schemes = (request.scope["scheme"], request.headers.get("x-forwarded-proto"), config.address.partition(":")[0])
    seconds = config.session_days * 24 * 3600
    ours, secure = cookie_name(config), "https" in schemes
    if base_path():
        response.delete_cookie(ours)  # an old cookie for the root path would hide the new one
    response.set_cookie(ours, token, seconds, path=cookie_path(), secure=secure, httponly=True, samesite="lax")
    # Delete Streamlit's OpenID cookies, so that signing out or revoking our session ends all access.
    for name in request.cookies:
        if name.startswith(_OPENID_COOKIES):
            for path in {"/", cookie_path()}:
                response.delete_cookie(name, path)
    return response
