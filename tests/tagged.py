"""Reads the tags of a PDF."""


def tags_in(reader):
    """Each tag, in reading order."""
    due = [reader.root_object["/StructTreeRoot"]["/K"][0].get_object()]
    while due:
        tag = due.pop()
        yield tag
        children = [child.get_object() for child in tag.get("/K", ())]
        due += [child for child in reversed(children) if isinstance(child, dict) and "/S" in child]


def tags_on(reader, page):
    """The tag of each piece of content on a page, as the page itself finds them."""
    numbers = reader.root_object["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    parents = dict(zip(numbers[::2], numbers[1::2], strict=True))
    return [tag.get_object() for tag in parents[page["/StructParents"]].get_object()]


def is_heading(tag):
    while tag["/S"] in ("/Span", "/Strong", "/Div"):
        tag = tag["/P"]
    return tag["/S"] in ("/H1", "/H2", "/H3", "/H4", "/H5", "/H6")


def pages_that_end_in_a_heading(reader):
    return [number for number, page in enumerate(reader.pages, start=1) if is_heading(tags_on(reader, page)[-1])]
