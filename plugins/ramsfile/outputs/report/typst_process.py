"""Sets `main.typ` of a folder as PDF. It runs as a process of its own, since Typst gives no memory back."""

import json
import sys
from pathlib import Path

import typst

_ARCHIVAL: list["typst.PDFStandard"] = ["a-3a"]
_ACCESSIBLE: list["typst.PDFStandard"] = ["a-3a", "ua-1"]


def main(folder: Path, epoch: int, accessible: bool) -> dict[str, object]:
    """Writes `main.pdf`. Returns the positions that the template reports and why PDF/UA was refused, or an error."""
    compiler = typst.Compiler(str(folder / "main.typ"), root=str(folder), ignore_system_fonts=True)
    output = str(folder / "main.pdf")
    obstacle = None
    try:
        compiler.compile(output=output, pdf_standards=_ACCESSIBLE if accessible else _ARCHIVAL, timestamp=epoch)
    except typst.TypstError as error:
        obstacle = error.message
        compiler.compile(output=output, pdf_standards=_ARCHIVAL, timestamp=epoch)
    return {"obstacle": obstacle, "reported": json.loads(compiler.query("<positions>", "value", one=True))}


if __name__ == "__main__":
    try:
        answer = main(Path(sys.argv[1]), epoch=int(sys.argv[2]), accessible=sys.argv[3] == "True")
    except typst.TypstError as failure:
        answer = {"error": failure.message}
    print(json.dumps(answer))
