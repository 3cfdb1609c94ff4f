"""Reading what an `AppTest` shows."""


def text(app):
    """All the Markdown and HTML, without style or scripts."""
    html = [element.proto.body for element in app.get("html")]
    bodies = [element.value for element in app.markdown] + html
    return "\n".join(body for body in bodies if not body.startswith(("<style", "<script")))


def links(app):
    return [element.proto.label for element in app.get("page_link")]


def works(app):
    return not app.exception and "notice failure" not in text(app)
