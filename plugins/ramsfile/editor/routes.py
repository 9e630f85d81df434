"""What the browser can ask. Each handler reads its request, and leaves the work to another module."""

import io
import posixpath
from collections.abc import Callable
from typing import Any, TypeVar

import msgspec
from flask import Response, request, send_file

from ramsfile.authoring import attaching
from ramsfile.base import limits
from ramsfile.base.texts import LANGUAGES, Language
from ramsfile.base.user_language import language_in_environment
from ramsfile.editor import approving, forms, profiles, reports, starting, versions
from ramsfile.editor.overview import overview
from ramsfile.editor.refusals import NOT_FOUND, EditorError
from ramsfile.editor.results import result_of
from ramsfile.editor.to_do import items_for_invalid, items_of
from ramsfile.editor.wording import wording
from ramsfile.editor.workspace import Workspace, digest_of
from ramsfile.outputs.serialising import Json

Asked = TypeVar("Asked")


class _Named(msgspec.Struct):
    kind: str
    name: str


class _Removing(msgspec.Struct):
    file: str
    version: str


class _Reporting(msgspec.Struct):
    format: reports.Format


class Routes:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._jobs = reports.Jobs()

    def all(self) -> dict[str, Callable[[], Any]]:
        """By method and address. Only a POST writes."""
        return {
            "GET overview": self._overview,
            "GET wording": self._wording,
            "POST start": self._start,
            "POST import": self._import,
            "GET place": self._place,
            "GET form": self._form,
            "POST try": self._try,
            "POST save": self._save,
            "POST remove": self._remove,
            "POST attach": self._attach,
            "GET evidence": self._evidence,
            "POST common": self._common,
            "POST share": self._share,
            "GET changes": self._changes,
            "POST repository": self._repository,
            "POST commit": self._commit,
            "GET approvals": self._approvals,
            "GET page": self._page,
            "POST approve": self._approve,
            "POST report": self._report,
            "GET progress": self._progress,
            "GET download": self._download,
        }

    def _overview(self) -> Json:
        workspace = self._workspace
        is_empty = workspace.is_empty()
        place = {"folder": str(workspace.folder), "store": digest_of(str(workspace.folder))}
        if is_empty:
            return place | {"isEmpty": True, "preferredLanguage": language_in_environment()}
        ctx = workspace.context()
        return place | overview(ctx, items_of(ctx))

    def _wording(self) -> Json:
        code = request.args["language"]
        if code not in LANGUAGES:
            raise EditorError("editor.refused.request")
        if self._workspace.is_empty():
            self._workspace.language = Language(code)
        return wording(Language(code), self._workspace.library().settings.method)

    def _start(self) -> None:
        starting.start(self._workspace, _body(starting.Starting))

    def _import(self) -> Json:
        return starting.import_sheet(self._workspace, _query(starting.Importing), request.get_data())

    def _place(self) -> Json:
        asked = _query(_Named)
        return {"file": forms.file_for_new(self._workspace, self._workspace.library(), asked.kind, asked.name)}

    def _form(self) -> Json:
        workspace = self._workspace
        file = request.args["file"]
        forms.content_of(workspace, file)
        ctx = workspace.context()
        form = forms.form_of(workspace, file, request.args.get("kind"), "text" in request.args)
        return form | {"result": result_of(ctx, file, items_of(ctx))}

    def _try(self) -> Json:
        """The result that a save would have."""
        filled = _body(forms.Filled)
        try:
            content = forms.file_of(self._workspace, filled)
        except forms.InvalidValuesError as error:
            return self._invalid(filled, error)
        ctx = self._workspace.context({filled.file: content})
        return {"result": result_of(ctx, filled.file, items_of(ctx))}

    def _save(self) -> Json:
        workspace = self._workspace
        filled = _body(forms.Filled)
        try:
            content = forms.file_of(workspace, filled)
        except forms.InvalidValuesError as error:
            return self._invalid(filled, error)
        workspace.refuse_if_changed(filled.file, filled.version)
        workspace.write({filled.file: content})
        ctx = workspace.context()
        items = items_of(ctx)
        return {
            "form": forms.form_of(workspace, filled.file, None, as_text=filled.values.text is not None),
            "result": result_of(ctx, filled.file, items),
            "overview": overview(ctx, items),
        }

    def _invalid(self, filled: forms.Filled, error: forms.InvalidValuesError) -> Json:
        kind = filled.values.fields["kind"]
        return {"invalid": items_for_invalid(self._workspace.language, kind, error.problems)}

    def _remove(self) -> None:
        asked = _body(_Removing)
        forms.content_of(self._workspace, asked.file)
        self._workspace.refuse_if_changed(asked.file, asked.version)
        self._workspace.remove(asked.file)

    def _attach(self) -> Json:
        """With `beside`, the file is only copied. Without it, it becomes evidence."""
        workspace = self._workspace
        root = workspace.location.root
        name = request.args["name"]
        content = request.get_data()
        if not content:
            raise EditorError("editor.refused.empty-file")
        if beside := request.args.get("beside"):
            attachment = attaching.copied(root, name, content, beside)
        else:
            attachment = attaching.registered(root, workspace.library(), name, content)
        workspace.write(attachment.files)
        return {"reference": attachment.reference}

    def _evidence(self) -> Response:
        library = self._workspace.library()
        item = library.evidence.get(request.args["id"])
        if item is None or item.file is None:
            raise EditorError("editor.refused.no-document", status=NOT_FOUND, file=request.args["id"])
        return _as_download(library.source.read(item.file, limits.EVIDENCE_BYTES), posixpath.basename(item.file))

    def _common(self) -> Json:
        return profiles.common_answers(self._workspace.library(), _body(profiles.Sharing).tubs)

    def _share(self) -> Json:
        return profiles.make_profile(self._workspace, _body(profiles.Sharing))

    def _changes(self) -> Json:
        return versions.changes(self._workspace)

    def _repository(self) -> None:
        versions.start_repository(self._workspace)

    def _commit(self) -> None:
        versions.commit(self._workspace, _body(versions.Committing))

    def _approvals(self) -> Json:
        return approving.approval_list(self._workspace.fresh_context())

    def _page(self) -> Json:
        return approving.page_to_approve(self._workspace, request.args["file"], request.args["seen"])

    def _approve(self) -> Json:
        return approving.record(self._workspace, _body(approving.Approving))

    def _report(self) -> Json:
        return {"job": self._jobs.start(self._workspace.location, _body(_Reporting).format)}

    def _progress(self) -> Json:
        return self._jobs.named(request.args["job"]).progress(self._workspace.language)

    def _download(self) -> Response:
        job = self._jobs.named(request.args["job"])
        if job.content is None:
            raise EditorError("editor.reports.gone", status=NOT_FOUND)
        return _as_download(job.content, f"{job.title.replace('/', ' ')}.{job.format}")


def _body(shape: type[Asked]) -> Asked:
    return msgspec.json.decode(request.get_data(), type=shape)


def _query(shape: type[Asked]) -> Asked:
    return msgspec.convert(request.args.to_dict(), shape)


def _as_download(content: bytes, name: str) -> Response:
    """A browser saves it, and never shows or runs it, whatever it holds."""
    response = send_file(
        io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=attaching.plain_name(name)
    )
    response.headers["Content-Security-Policy"] = "default-src 'none'; sandbox"
    return response
