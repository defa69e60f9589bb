"""The browser's own controls. The scripts listen to them directly, so a click costs no Dash update."""

from typing import Any

from dash import html


def _attributes(**named: str) -> dict[str, Any]:
    return {name.replace("_", "-"): value for name, value in named.items()}


def slot(name: str, kind: Any = html.Div, **props: Any) -> Any:
    """An element that a script fills."""
    return kind(id=name, disable_n_clicks=True, **props)


def button(name: str, text: str, hint: str, style: str = "") -> html.Button:
    return html.Button(text, id=name, title=hint, className=style, disable_n_clicks=True)


def icon_button(name: str, hint: str) -> html.Button:
    """Its picture comes from the stylesheet."""
    return html.Button(id=name, title=hint, className="icon", disable_n_clicks=True, **_attributes(aria_label=hint))


def choice(group: str, value: str, content: Any, hint: str | None = None) -> html.Button:
    """One of a group of buttons. It carries `data-<group>="<value>"`."""
    return html.Button(content, title=hint, disable_n_clicks=True, **_attributes(**{f"data_{group}": value}))


def select(name: str, hint: str, options: dict[str, str]) -> html.Select:
    entries = [html.Option(text, value=value) for value, text in options.items()]
    return html.Select(entries, id=name, title=hint, disable_n_clicks=True, **_attributes(aria_label=hint))


def fold(name: str, title: Any, content: Any = None) -> html.Details:
    """A part that opens on a click. A script fills the element `name`."""
    parts = [html.Summary(title, disable_n_clicks=True), slot(name, children=content)]
    return html.Details(parts, id=f"{name}-fold", className="fold", disable_n_clicks=True)


def term(text: str, name: str = "") -> html.Span:
    """A term of the glossary, which explains itself."""
    return html.Span(text, disable_n_clicks=True, **_attributes(data_term=name or text.lower()))
