"""What assets/graph/cytoscape/internals.mjs assumes of the internals of Cytoscape and its Dash component."""

import pytest

from tests.browser.driver import CY

REPLACED = ["drawLayeredElements", "drawCachedElements"]


def test_the_internals_are_as_the_page_assumes(app):
    page = app.page
    for name in [*REPLACED, "drawElement", "invalidateContainerClientCoordsCache"]:
        assert page.evaluate(f"typeof Object.getPrototypeOf({CY}.renderer()).{name}") == "function", name

    # A redraw goes through the replacements, and so past the texture caches.
    calls = page.evaluate(f"""() => new Promise(resolve => {{
        const [renderer, calls] = [{CY}.renderer(), new Set()];
        for (const name of {[*REPLACED, "drawCachedElement"]}) {{
            const draw = renderer[name];
            renderer[name] = (...values) => calls.add(name) && draw.apply(renderer, values);
        }}
        {CY}.one('render', () => resolve([...calls])).panBy({{x: 1}});
    }})""")
    assert calls and set(calls) <= set(REPLACED)

    for width in (1, 6):
        scale = app.in_module("graph/cytoscape/internals.mjs", f"module.arrowScale({width}, 12)")
        tip = f"{CY}.renderer().getArrowWidth({width}, {scale}) * 2 * -{CY}.renderer().arrowShapes.triangle.points[0]"
        assert page.evaluate(tip) == pytest.approx(12)

    app.drag(app.token(2), app.vertex("d"))
    page.mouse.click(*app.vertex("a"))
    page.wait_for_selector("#details h3")
    props = page.evaluate("dash_component_api.getLayout('host-graph').props")
    assert (props["elements"], props.get("tapNode")) == ([], None)
