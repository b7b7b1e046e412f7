"""XML, parsed without ever expanding an entity."""

from xml.etree import ElementTree

from vm0039.records.findings import Fault


def refuse_entities(xml: bytes | str) -> None:
    """A few nested entities can fill the memory, and no export needs one."""
    # Without its zeros, UTF-16 reads like ASCII.
    has_entity = "<!ENTITY" in xml if isinstance(xml, str) else b"<!ENTITY" in xml.replace(b"\0", b"")
    if has_entity:
        message = "The file defines XML entities, which are not read. Download it again, or save it as CSV or .xlsx."
        raise Fault("unreadable-file", message)


def parse_xml(xml: bytes | str) -> ElementTree.Element:
    """The root element, with the namespaces taken off all tags."""
    refuse_entities(xml)
    try:
        root = ElementTree.fromstring(xml)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        message = f"The file's XML is damaged or cut short ({error}). Download it or save it again."
        raise Fault("unreadable-file", message) from error
    for element in root.iter():
        element.tag = local_name(element.tag)
    return root


def local_name(name: str) -> str:
    """A tag or attribute without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: ElementTree.Element) -> dict[str, str]:
    """An element's attributes by their names without namespaces."""
    return {local_name(name): value for name, value in element.items()}
