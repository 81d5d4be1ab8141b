"""Filling in a page's form as a browser would, through Django's test client."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select = {}, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        kind = attrs.get("type")
        unticked = kind in ("radio", "checkbox") and "checked" not in attrs
        if tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.select not in self.values):
            self.values[self.select] = attrs["value"]
        elif tag == "input" and "name" in attrs and kind != "file" and not unticked:
            self.values[attrs["name"]] = attrs.get("value", "on" if kind == "checkbox" else "")


def fields_of(response):
    parser = _Fields()
    parser.feed(response.text)
    return parser.values


def submit(client, page, changes=None, **kwargs):
    """Send the form on `page` back with `changes`, and follow where it leads."""
    return client.post(page.request["PATH_INFO"], fields_of(page) | (changes or {}), follow=True, **kwargs)
