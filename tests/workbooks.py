"""An exported workbook, and the edits that people make in one."""

from openpyxl import load_workbook

from tests.support import contents, run

ENTRY = 3
STAMP = 6


class Exported:
    def __init__(self, project, source=None):
        self.project = project
        self.path = project.folder.with_name("book.xlsx")
        if source is None:
            run("export", project.folder, "-o", self.path, "--force")
        self.book = load_workbook(source or self.path)
        self.questions = self._sheet("Questionnaire", "Vragenlijst")
        self.evidence = self._sheet("Evidence", "Bewijs")

    def _sheet(self, *names):
        return next(sheet for sheet in self.book if sheet.title in names)

    def aged(self):
        """As version 0.1 made it: each hidden cell has only a mark."""
        for sheet in (self.questions, self.evidence):
            for row in sheet.iter_rows(min_row=2):
                row[-1].value = row[-1].value and row[-1].value[:9]
        return self

    def row(self, item, aspect=None, tub="gate"):
        return next(row for row in self.questions.rows if [cell.value for cell in row[:3]] == [tub, aspect, item])

    def cell(self, item, aspect=None, tub="gate"):
        return self.row(item, aspect, tub)[ENTRY]

    def set(self, item, value, aspect=None, tub="gate"):
        self.cell(item, aspect, tub).value = value
        return self

    def rows(self, start, tub="gate"):
        return [row for row in self.questions.rows if row[0].value == tub and row[2].value.startswith(start)]

    def delete(self, rows):
        for row in reversed(rows):
            self.questions.delete_rows(row[0].row)
        return self

    def item(self, name, heading):
        column = [cell.value for cell in self.evidence[1]].index(heading)
        return next(row for row in self.evidence.rows if row[0].value == name)[column]

    def imported(self, status=0, into=None):
        self.book.save(self.path)
        before = contents(self.project.folder)
        result = run("import", self.path, "-o", into or self.project.folder, status=status)
        self.changed = {name for name, content in contents(self.project.folder).items() if before.get(name) != content}
        assert status == 0 or not self.changed
        return result
