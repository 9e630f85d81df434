"""Makes a report or the workbook in the background, so that the browser can ask how far it is."""

import logging
import secrets
import threading
from typing import Literal

from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.base.system_errors import cause_of
from ramsfile.base.texts import Language, Message, Translated
from ramsfile.editor.refusals import NOT_FOUND, EditorError
from ramsfile.outputs.serialising import Json
from ramsfile.pages.context import Context
from ramsfile.reading.locate import Location
from ramsfile.results.analysing import analyse
from ramsfile.review.history import history_of

Format = Literal["pdf", "docx", "xlsx"]
_STEPS = ("editor.reports.checking", "editor.reports.history", "editor.reports.writing")
_JOBS_KEPT = 6


class Job:
    def __init__(self, location: Location, file_format: Format) -> None:
        self.format = file_format
        self.title = ""
        self.content: bytes | None = None
        self._location = location
        self._step = 0
        self._warnings: list[Message] = []
        self._failure: Message | Translated | str | None = None

    def progress(self, t: Language) -> Json:
        return {
            "step": self._step,
            "steps": len(_STEPS),
            "doing": t(_STEPS[self._step]),
            "done": self.content is not None,
            "warnings": list(map(t.show, self._warnings)),
            "failure": self._failure and t.show(self._failure),
        }

    def run(self) -> None:
        try:
            self.content = self._made()
        except EditorError as error:
            self._failure = error.message
        except RefusalError as refusal:
            self._failure = refusal.problem.message
        except RamsFileError as error:
            self._failure = error.message
        except OSError as error:
            self._failure = cause_of(error)
        except Exception:
            # Or the browser would wait for ever.
            logging.getLogger(__name__).exception("The report failed.")
            self._failure = Message("editor.refused.fault")

    def _made(self) -> bytes:
        from ramsfile.outputs.record import Options, record_of
        from ramsfile.outputs.report.render import Reports
        from ramsfile.outputs.workbook import errors_that_stop_export, revision_of, workbook

        analysis = analyse(self._location)
        self.title = analysis.title
        errors = errors_that_stop_export(analysis) if self.format == "xlsx" else analysis.errors
        if errors:
            raise EditorError("editor.reports.has-errors", count=len(errors))
        self._step += 1
        history = history_of(self._location, analysis)
        self._step += 1
        if self.format == "xlsx":
            return workbook(analysis, revision_of(history))
        ctx = Context(analysis, history, self._location.repository_url)
        reports = Reports(ctx, record_of(self._location, history, Options()))
        return reports.one(self.format, volume=0, warn=self._warnings.append)


class Jobs:
    def __init__(self) -> None:
        self._by_id: dict[str, Job] = {}

    def start(self, location: Location, file_format: Format) -> str:
        """Returns the job's id."""
        name = secrets.token_hex(8)
        job = Job(location, file_format)
        self._by_id = dict([*self._by_id.items(), (name, job)][-_JOBS_KEPT:])
        threading.Thread(target=job.run, daemon=True).start()
        return name

    def named(self, name: str) -> Job:
        if name not in self._by_id:
            raise EditorError("editor.reports.gone", status=NOT_FOUND)
        return self._by_id[name]
