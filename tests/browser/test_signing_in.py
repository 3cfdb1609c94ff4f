"""Signing in, however the app is started and wherever it is served. The provider is a mock that speaks like Entra."""

import logging
import re
from types import SimpleNamespace

import httpx
import pytest

from tests.browser.campus import Campus, Tab
from tests.browser.harness import PATIENCE, free_port, guard, running_app_py, serving, settle

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # of the mock provider

BASE = "/maths/media"  # "media" is also where Streamlit keeps downloads


@pytest.fixture(scope="module", params=["viager serve, base path", "streamlit run", "streamlit run, base path"])
def site(request, chromium, tmp_path_factory):
    from oidc_provider_mock import run_server_in_thread

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    folder, port, base = tmp_path_factory.mktemp("site"), free_port(), BASE if "base" in request.param else ""
    with pytest.MonkeyPatch.context() as patch, run_server_in_thread() as provider:
        patch.delenv("VIAGER_DATABASE_URL", raising=False)
        issuer, root = f"http://127.0.0.1:{provider.server_port}", f"http://127.0.0.1:{port}"
        openid = {"openid_issuer": issuer, "openid_client_id": "viager", "openid_client_secret": "mock"}
        # The address may end with the base path, or have been set before there was one.
        campus = Campus(folder / "course", address=root + base * ("serve" in request.param), language="en", **openid)
        variables = {"VIAGER_COURSE": str(campus.folder), "NO_PROXY": "127.0.0.1"}
        variables["STREAMLIT_SERVER_BASE_URL_PATH"] = base
        start = serving if "serve" in request.param else running_app_py
        with start(folder, port=port, environment=variables) as server:
            number = campus.publish("Homework")
            yield SimpleNamespace(campus=campus, root=root, url=root + base, base=base, issuer=issuer, number=number)
        campus.course.close()
    log = server.log.read_text(encoding="utf-8")
    assert "Traceback" not in log
    assert (f'put address = "{root}{base}"' in log) == (request.param == "streamlit run, base path")


@pytest.fixture
def tab(chromium, site):
    context, outside = chromium.new_context(locale="en-CA"), []
    context.set_default_timeout(PATIENCE * 1000)
    guard(context, outside)
    opened = Tab(context, site.url)
    # The mock's own page takes its style from elsewhere.
    opened.page.route(re.compile(r"^https://"), lambda route: route.abort())
    yield opened
    context.close()
    assert not outside


def test_a_printed_link_signs_in_until_sign_out(site, tab):
    tab.page.goto(site.campus.course.access.make_links(site.campus.instructor, ["001"])["001"])
    tab.sees("Zoé Inventée · Student")
    assert tab.page.url.startswith(f"{site.url}/course?") and "link" not in tab.page.url
    ours = [cookie for cookie in tab.page.context.cookies() if cookie["name"].startswith("viager")]
    assert [(cookie["path"], cookie["httpOnly"]) for cookie in ours] == [(site.base or "/", True)] * 2

    tab.go(f"course?set={site.number}")
    paper = tab.page.locator("a[href$='paper.pdf']").evaluate("link => link.href")
    assert tab.page.request.get(paper).body().startswith(b"%PDF")
    assert tab.page.request.get(f"{site.url}/media/{'0' * 56}.csv").status == 403
    tab.press("sign-out")
    tab.sees("Open the personal link")
    assert tab.page.request.get(paper).status == 403


def test_every_way_of_writing_the_address_leads_to_the_app(site):
    with httpx.Client(trust_env=False, timeout=PATIENCE, follow_redirects=True, headers={"accept": "text/html"}) as web:
        for start in (site.root, site.url, f"{site.url}/"):
            assert web.get(f"{start}?link={site.campus.token('001')}").url == f"{site.url}/course?lang=en"
            assert web.get(f"{start}?link=wrong").url == f"{site.url}/course?refused=1"
        for start in (f"{site.root}/", f"{site.root}/a/b", f"{site.url}/a/b", site.url):
            assert str(web.get(f"{start}?lang=fr").url).replace("/?", "?") == f"{site.url}?lang=fr"


def test_entra_signs_in_once_it_vouches_for_the_address(site, tab):
    def authorize(**claims):
        claims |= {"tid": "00000000-0000-0000-0000-000000000001", "preferred_username": "zoe@example.invalid"}
        httpx.put(f"{site.issuer}/users/zoe", json=claims, trust_env=False, timeout=PATIENCE)
        tab.page.locator("input[name=sub]").fill("zoe")
        tab.page.get_by_role("button", name="Authorize").first.click()

    tab.go("course").press("openid")
    tab.page.get_by_role("button", name="Deny").click()
    tab.sees("University sign-in did not go through")
    settle(tab.page)
    tab.press("openid")
    authorize(email="zoe@example.invalid")
    tab.sees("add the optional claims email and xms_edov")
    tab.press("other-account")
    authorize(email="zoe@example.invalid", xms_edov=True)
    tab.sees("Zoé Inventée · Student")
    assert tab.page.url.startswith(f"{site.url}/course?")
    assert not [cookie for cookie in tab.page.context.cookies() if cookie["name"].startswith("_streamlit_user")]
    tab.press("sign-out")
    tab.sees("Open the personal link")
    tab.go("course").sees("Open the personal link")
