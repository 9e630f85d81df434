"""The editor, asked as its own scripts ask it, and started as a user starts it."""

import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

from ramsfile.editor.app import create_app
from ramsfile.editor.guards import Gate
from ramsfile.editor.workspace import Workspace

PORT = 8123
ORIGIN = f"http://127.0.0.1:{PORT}"


class Editor:
    """It has no socket: requests go straight to the application."""

    def __init__(self, folder):
        self.gate = Gate(PORT)
        self.app = create_app(Workspace(folder), self.gate)
        self.client = self.app.test_client()
        self.client.get("/", base_url=ORIGIN, query_string=urlsplit(self.gate.address()).query)

    def ask(self, method, route, status, query, **options):
        headers = {"Origin": ORIGIN}
        response = self.client.open(
            f"/api/{route}", method=method, base_url=ORIGIN, query_string=query, headers=headers, **options
        )
        assert response.status_code == status, response.text
        return response.json if response.is_json else response

    def get(self, route, status=200, **query):
        return self.ask("GET", route, status, query)

    def post(self, route, status=200, **body):
        return self.ask("POST", route, status, {}, json=body)

    def upload(self, route, content, status=200, **query):
        return self.ask("POST", route, status, query, data=content)

    def form(self, file="gate.md", **query):
        return self.get("form", file=file, **query)

    def save(self, form, route="save", status=200):
        return self.post(route, status, file=form["file"], version=form["version"], values=form["values"])

    def edit(self, file="gate.md", **fields):
        form = self.form(file)
        form["values"]["fields"].update(fields)
        return self.save(form)


@contextmanager
def running(folder, *options):
    """Gives the first line that the command prints."""
    command = [sys.executable, "-m", "ramsfile", "edit", str(folder), "--no-browser", *(options or ("--port", "0"))]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()
