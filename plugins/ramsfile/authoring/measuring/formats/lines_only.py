"""Languages of which pygount counts the lines, and no tool here the decisions."""

import io
import posixpath

from pygount import SourceAnalysis, SourceState

from ramsfile.authoring.measuring.obstacles import no_counter
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import CountedFile


def count_file(source: Passage) -> CountedFile:
    # pygount passes over a file by its name or by a comment in it, unless it is told not to.
    name = "source" + posixpath.splitext(source.file)[1].lower()
    handle = io.StringIO(source.text)
    analysis = SourceAnalysis.from_file(name, "", encoding="utf-8", file_handle=handle, generated_regexes=[])
    if analysis.state not in (SourceState.analyzed, SourceState.empty):
        raise no_counter("measuring.cause.language", source.place(0))
    return CountedFile(analysis.source_count, [], library="pygount", has_lines_only=True)
