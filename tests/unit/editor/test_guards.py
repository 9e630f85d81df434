"""Nobody else gets in, and nothing gets out of the RAMS file."""

import http.client
import re
import socket
from urllib.parse import urlsplit

import pytest

from ramsfile.base import limits
from tests.editing import ORIGIN, PORT, running
from tests.support import contents, run


def visit(client, address, **options):
    return client.get("/", base_url=ORIGIN, query_string=urlsplit(address).query, **options)


def test_each_address_needs_the_cookie(editor, project):
    before = contents(project.folder)
    stranger = editor.app.test_client()
    asked = [(rule.rule, method) for rule in editor.app.url_map.iter_rules() for method in rule.methods]
    assert len(asked) > 100
    for address, method in [*asked, ("/nothing", "GET")]:
        assert stranger.open(address, method=method, base_url=ORIGIN, headers={"Origin": ORIGIN}).status_code == 401
    assert contents(project.folder) == before


def test_the_token_is_exchanged_for_a_cookie_that_scripts_and_other_sites_cannot_use(editor):
    client = editor.app.test_client()
    address = editor.gate.address()
    for wrong in ("/?token=", "/?token=é", address[:-1], address + "0"):
        assert visit(client, wrong).status_code == 401
    assert client.get(f"/api/overview?{urlsplit(address).query}", base_url=ORIGIN).status_code == 401
    cookie = visit(client, address).headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=Strict" in cookie and address.partition("=")[2] not in cookie
    assert client.get("/api/overview", base_url=ORIGIN).status_code == 200
    client.set_cookie(f"ramsfile-{PORT}", "guessed", domain="127.0.0.1")
    assert client.get("/api/overview", base_url=ORIGIN).status_code == 401


def test_the_token_that_the_browser_is_started_with_works_once(editor):
    address = editor.gate.address_for_one_visit()
    assert [visit(editor.app.test_client(), address).status_code for _ in range(2)] == [200, 401]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": f"other.invalid:{PORT}", "Origin": f"http://other.invalid:{PORT}"},
        {"Host": f"127.0.0.1:{PORT + 1}", "Origin": f"http://127.0.0.1:{PORT + 1}"},
        {"Origin": "https://other.invalid"},
        {"Origin": f"http://127.0.0.1:{PORT + 1}"},
        {"Origin": f"{ORIGIN}.other.invalid"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_host_or_origin_is_refused_even_with_the_cookie(editor, headers):
    cookie = editor.client.get_cookie(f"ramsfile-{PORT}", "127.0.0.1")
    client = editor.app.test_client(use_cookies=False)
    own = {"Cookie": f"{cookie.key}={cookie.value}"}
    assert client.get("/api/overview", base_url=ORIGIN, headers=own).status_code == 200
    assert client.get("/api/overview", base_url=ORIGIN, headers=own | headers).status_code == 403
    assert client.post("/api/repository", base_url=ORIGIN, headers=own | headers).status_code == 403


def test_a_write_must_name_its_origin(editor, project):
    assert editor.client.post("/api/repository", base_url=ORIGIN).status_code == 403
    assert not (project.folder / ".git").exists()


def test_each_response_has_a_policy_that_allows_only_our_own_files(editor):
    for client, address in ((editor.client, "/"), (editor.client, "/nothing"), (editor.app.test_client(), "/")):
        headers = client.get(address, base_url=ORIGIN).headers
        policy = headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert not re.search(r"unsafe|http|\*", policy) and headers["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    "file", ["../beside.md", "tubs/../../beside.md", "{top}/beside.md", "..\\beside.md", ".git/x.md", "x.py", "a\0.md"]
)
def test_a_save_stays_inside_the_rams_file(editor, tmp_path, file):
    before = contents(tmp_path)
    editor.post("save", 403, file=file.format(top=tmp_path), version=None, values={"text": "Text"})
    assert contents(tmp_path) == before


def test_no_write_follows_a_link_out_of_the_rams_file(editor, project, tmp_path):
    outside = tmp_path / "outside"
    (project.folder / "files").rename(outside)
    (outside / "note.md").write_text("Not ours")
    try:
        (project.folder / "files").symlink_to(outside)
    except OSError:
        pytest.skip("needs the right to make symbolic links")
    (project.folder / "note.md").symlink_to(outside / "note.md")
    before = contents(outside)
    editor.get("form", 403, file="note.md")
    editor.post("save", 403, file="files/new.md", version=None, values={"text": "Text"})
    editor.post("remove", 403, file="files/note.md", version="")
    editor.upload("attach", b"Report", 403, name="report.txt")
    assert contents(outside) == before


def test_no_approval_is_written_through_a_link(editor, project, tmp_path):
    (tmp_path / "outside").mkdir()
    try:
        (project.folder / "approvals").symlink_to(tmp_path / "outside")
    except OSError:
        pytest.skip("needs the right to make symbolic links")
    seen = {each["file"]: each["seen"] for each in editor.get("approvals")["documents"]}
    editor.post("approve", 403, by="Reviewer", note="", seen=seen)
    assert contents(tmp_path / "outside") == {}


@pytest.mark.parametrize(
    ("given", "stored"),
    [
        ("../../Test report.pdf", "Test-report.pdf"),
        ("C:\\Users\\x\\a:b.txt", "a-b.txt"),
        (".gitattributes", "gitattributes"),
        ("CON.txt", "file-CON.txt"),
        ("pyvenv.cfg", "pyvenv-file.cfg"),
        ("METRICS.csv", "METRICS-2.csv"),
        ("notes.md", "notes-md.txt"),
    ],
)
def test_an_upload_gets_a_plain_and_free_name(editor, project, given, stored):
    editor.upload("attach", b"---\nkind: tub\n---\n", name=given)
    assert {path.name for path in (project.folder / "files").iterdir()} == {"metrics.csv", stored}
    assert project.rules() == [] and list(project.load().tubs) == ["gate"]


def test_an_upload_has_a_limit(editor, project):
    before = contents(project.folder)
    too_long = {"CONTENT_LENGTH": str(limits.UPLOAD_BYTES + 1)}
    for route in ("attach", "import"):
        answer = editor.ask("POST", route, 413, {"name": "large.csv"}, data=b"x", environ_overrides=too_long)
        assert "100 MB" in answer["error"]
    assert contents(project.folder) == before


@pytest.mark.parametrize("name", ["page.html", "drawing.svg", "script.js"])
def test_an_uploaded_file_is_only_ever_a_download(editor, name):
    item = editor.upload("attach", b"<script>alert(1)</script>", name=name)["reference"]
    response = editor.get("evidence", id=item)
    assert response.data == b"<script>alert(1)</script>" and response.mimetype == "application/octet-stream"
    assert response.headers["Content-Disposition"].startswith("attachment")
    assert "sandbox" in response.headers["Content-Security-Policy"]
    for address in (f"/files/{name}", f"/web/../files/{name}", "/web/../__init__.py"):
        assert editor.client.get(address, base_url=ORIGIN).status_code == 404


@pytest.mark.parametrize(
    "values",
    [[], {"fields": {}}, {"fields": {"kind": []}}, {"fields": {"kind": "tub", "code": {"a": "b"}}}, {"text": 1}],
)
def test_a_request_of_the_wrong_shape_gets_a_message(editor, values):
    body = {"file": "new.md", "version": None, "values": values}
    response = editor.client.post("/api/save", base_url=ORIGIN, headers={"Origin": ORIGIN}, json=body)
    assert response.status_code in (400, 422) and "Reload" in response.json["error"]


def test_the_command_prints_its_address_first(project):
    with running(project.folder) as address:
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{48}", address)
        parts = urlsplit(address)
        statuses = []
        for path, headers in (("/", {}), (f"/?{parts.query}", {}), ("/", {"Content-Length": str(10**9)})):
            connection = http.client.HTTPConnection(parts.netloc, timeout=30)
            connection.request("GET", path, headers=headers)
            statuses.append(connection.getresponse().status)
            connection.close()
    assert statuses == [401, 200, 413]


def test_a_port_that_is_in_use_is_named(project):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Cannot use port {port}" in run("edit", project.folder, "--port", port, status=1).output
