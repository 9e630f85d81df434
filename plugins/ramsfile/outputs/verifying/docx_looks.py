"""How Word would show a piece of text, as far as that can hide it or change its meaning."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
Look = frozenset[tuple[str, str]]

_SWITCHES = ("vanish", "specVanish", "strike", "dstrike", "rtl", "bidi", "hidden")
_PRESENCES = ("framePr", "tblpPr", "textFill", "textOutline", "fitText", "vMerge", "hMerge", "outline")
# Each with the values that are the same as leaving it out.
_VALUES = {
    "color": ("auto", "000000"),
    "sz": (),
    "vertAlign": ("baseline",),
    "position": ("0",),
    "w": ("100",),
    "highlight": ("none",),
    "gridSpan": ("1",),
    "textDirection": ("lrTb",),
}
_OFF = ("0", "false", "off")
_LIGHTEST_DARK = 0xB0
_TIGHTEST_LINE = 200
_NEGATIVE_INDENT = -400
_WIDEST_INDENT = 4000


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def value_of(element: Element | None, path: str) -> str:
    """The `val` of the element at this path, such as "pPr/pStyle". Empty if there is none."""
    found = None if element is None else element.find(W + path.replace("/", f"/{W}"))
    return "" if found is None else found.get(f"{W}val", "")


class Looks:
    """Works out the styles and the numbering of one document."""

    def __init__(self, styles: Element, numbering: Element) -> None:
        self._styles = {style.get(f"{W}styleId"): style for style in styles.iter(f"{W}style")}
        defaults = [style for style in self._styles.values() if style.get(f"{W}default", "0") not in _OFF]
        self._defaults = {style.get(f"{W}type"): style for style in defaults}
        self._document_defaults = styles.findall(f"{W}docDefaults/*")
        self._lists = {each.get(f"{W}numId"): each for each in numbering.iter(f"{W}num")}
        self._list_kinds = {each.get(f"{W}abstractNumId"): each for each in numbering.iter(f"{W}abstractNum")}

    def _chain(self, style_id: str, kind: str) -> list[Element]:
        """The style, after all that it is based on."""
        chain: list[Element] = []
        style = self._styles.get(style_id, self._defaults.get(kind))
        while style is not None and style not in chain:
            chain.insert(0, style)
            style = self._styles.get(value_of(style, "basedOn"))
        return chain

    def _behind(self, paragraph: Element) -> list[Element]:
        return [*self._document_defaults, *self._chain(value_of(paragraph, "pPr/pStyle"), "paragraph")]

    def is_heading(self, paragraph: Element) -> bool:
        style = self._styles.get(value_of(paragraph, "pPr/pStyle"))
        return value_of(style, "name").lower().startswith("heading")

    def of_run(self, paragraph: Element, run: Element) -> Look:
        holders = [*self._behind(paragraph), *self._chain(value_of(run, "rPr/rStyle"), "character"), run]
        return look_of(each for holder in holders for each in holder.findall(f"{W}rPr/*"))

    def of_paragraph(self, paragraph: Element) -> Look:
        holders = [*self._behind(paragraph), paragraph]
        return look_of(each for holder in holders for each in holder.findall(f"{W}pPr/*")) | self._label(holders)

    def of_table(self, table: Element) -> Look:
        """A style has looks for the first row and so on, so each of them counts."""
        look = look_of(table.findall(f"{W}tblPr/*"))
        for style in self._chain(value_of(table, "tblPr/tblStyle"), "table"):
            for element in style.iter():
                look |= look_of([element])
        return look

    def _label(self, holders: list[Element]) -> Look:
        """What a list puts before the paragraph."""
        list_id = _last(value_of(holder, "pPr/numPr/numId") for holder in holders)
        depth = _last(value_of(holder, "pPr/numPr/ilvl") for holder in holders) or "0"
        if list_id not in self._lists:
            return frozenset()
        definitions = [self._list_kinds.get(value_of(self._lists[list_id], "abstractNumId")), self._lists[list_id]]
        levels = [each for found in definitions if found is not None for each in found.iter()]
        levels = [each for each in levels if each.get(f"{W}ilvl") == depth]
        text = _last(value_of(level, "lvlText") for level in levels)
        if "%" in text:
            text += _last(value_of(level, "numFmt") for level in levels)
            text += _last(value_of(level, "startOverride") or value_of(level, "start") for level in levels)
        return frozenset([("label", text)] if text else [])


def _last(values: Iterable[str]) -> str:
    return next(filter(None, reversed(list(values))), "")


def look_of(properties: Iterable[Element]) -> Look:
    """A later property wins from an earlier one."""
    settings: dict[str, str] = {}
    for element in properties:
        settings.update(_settings_in(element))
    return frozenset((name, value) for name, value in settings.items() if value)


def _settings_in(element: Element) -> Iterator[tuple[str, str]]:
    """An empty value is the usual one."""
    name = name_of(element)
    given = {key.removeprefix(W): value for key, value in element.items()}
    value = given.get("val", "")
    if name in _SWITCHES:
        yield name, _flag(value not in _OFF)
    elif name in _PRESENCES:
        yield name, _flag(True)
    elif name in _VALUES:
        yield name, "" if value in _VALUES[name] else value.upper()
    if name == "color":
        yield "theme colour", given.get("themeColor", "").replace("dark", "text").removesuffix("text1")
    elif name == "rFonts" and "ascii" in given:
        yield "symbol font", _flag("ding" in given["ascii"].lower() or "symbol" in given["ascii"].lower())
    elif name in ("shd", "background"):
        yield "dark ground", _flag(_is_dark(given))
    elif name == "spacing" and value:
        yield "letter spacing", _flag(value != "0")
    elif name == "spacing" and "line" in given:
        yield "tight lines", _flag(given.get("lineRule") != "atLeast" and float(given["line"]) < _TIGHTEST_LINE)
    elif name == "trHeight":
        yield "fixed height", _flag(given.get("hRule") == "exact")
    elif name in ("ind", "tblInd"):
        indents = [float(each) for each in given.values() if each.lstrip("-").isdigit()]
        yield "off the page", _flag(not all(_NEGATIVE_INDENT < each < _WIDEST_INDENT for each in indents))


def _flag(is_on: bool) -> str:
    return "on" if is_on else ""


def _is_dark(shading: dict[str, str]) -> bool:
    if shading.get("val", "clear") not in ("clear", "nil") or not shading.get("themeFill", "light").endswith(
        ("light", "light1", "background1")
    ):
        return True
    colour = shading.get("fill", shading.get("color", "auto"))
    return colour != "auto" and min(bytes.fromhex(colour)) < _LIGHTEST_DARK
