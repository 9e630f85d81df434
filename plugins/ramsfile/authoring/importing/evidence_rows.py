"""Tells which cells of an evidence item's row were edited, and which values were changed in its register."""

from collections.abc import Mapping
from itertools import product

from ramsfile.authoring.importing.sheets import Given, Record
from ramsfile.outputs.workbook_rows import EVIDENCE_ENTRIES
from ramsfile.outputs.workbook_stamps import BLANK, mark_of, mark_of_all


class EvidenceRow:
    def __init__(self, record: Record) -> None:
        self.id = record.id
        self.named_at = record.named_at
        self.cells = {column: given for (column,), given in record.values.items()}
        """By column. One that the user has deleted is not among them."""
        self._stamp = record.named_at.stamp

    @property
    def exported_id(self) -> str | None:
        if self._stamp and self._stamp.row:
            return self._stamp.row[0]
        return None

    @property
    def is_unedited(self) -> bool:
        if self._stamp is None:
            return False
        if self._stamp.marks is None:
            return self._stamp.mark == mark_of_all(given.text for given in self.cells.values())
        return not any(map(self.is_edited, self.cells))

    @property
    def was_exported(self) -> bool:
        """Whether the RAMS file surely had an item with this id."""
        if self.exported_id is None:
            return self.is_unedited
        return self.exported_id == self.id

    def is_edited(self, column: str) -> bool:
        """As far as the row itself can tell."""
        if self._stamp and self._stamp.marks is not None:
            return mark_of(self.cells[column].text) != self._stamp.marks.get(column, BLANK)
        return not self.is_unedited

    def edits(self, item: str, texts: Mapping[str, str]) -> dict[str, Given]:
        """The cells that count for the item with this id. `texts` is what an export would write of it now."""
        if not self._is_of(item):
            return {column: given for column, given in self.cells.items() if given.text}
        exported = self._exported_marks(texts) or {column: mark_of(text) for column, text in texts.items()}
        return {column: given for column, given in self.cells.items() if mark_of(given.text) != exported[column]}

    def changed_in_document(self, column: str, item: str, texts: Mapping[str, str]) -> bool | None:
        """None if the row does not tell what was exported."""
        if not self._is_of(item):
            return None
        exported = self._exported_marks(texts)
        return exported is None or exported[column] != mark_of(texts[column])

    def _is_of(self, item: str) -> bool:
        return self._stamp is not None and self.exported_id in (None, item)

    def _exported_marks(self, texts: Mapping[str, str]) -> dict[str, str] | None:
        """An older workbook has one mark for the row. Some mix of both sides fits it, unless both changed one cell."""
        assert self._stamp
        if self._stamp.marks is not None:
            return {column: self._stamp.marks.get(column, BLANK) for column in EVIDENCE_ENTRIES}
        options = [{texts[column], self._text(column)} for column in EVIDENCE_ENTRIES]
        for mix in product(*options):
            if mark_of_all(mix) == self._stamp.mark:
                return dict(zip(EVIDENCE_ENTRIES, map(mark_of, mix), strict=True))
        return None

    def _text(self, column: str) -> str:
        if column in self.cells:
            return self.cells[column].text
        return ""
