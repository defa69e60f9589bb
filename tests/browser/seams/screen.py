"""The numbers on screen, held to a fresh solve of the game that the page saves."""

import json
from fractions import Fraction

import pytest

import flgviz
from tests.browser.driver import CY

SHADED = f"{CY}.nodes('[kind = \"vertex\"]').map(node => node.style('label').split('\\n')[0])"
TRACES = "chart => chart.data.map(trace => [trace.x, trace.y])"


def saved_game(app, folder):
    """Return the file that Save gives, as JSON and as a game."""
    path = folder / "saved.json"
    path.write_bytes(app.save())
    return json.loads(path.read_bytes()), flgviz.load(path)


def is_shown(app, selector):
    return app.page.locator(selector).first.is_visible()


def assert_number(text, value):
    """A long fraction is shown as a rounded decimal."""
    plain = text.strip().replace(",", "")
    if "." in plain or "≈" in plain:
        assert float(plain.lstrip("≈ ")) == pytest.approx(float(value), rel=0.01)
    else:
        assert Fraction(plain) == value


def assert_screen_shows(app, content, saved):
    outcome = saved.game.solve(saved.placement)
    assert app.page.locator("[aria-busy=true]:visible, body.outdated, .message.error").count() == 0
    assert app.loads() == [str(load) for load in outcome.loads]
    assert app.page.get_attribute("#welfare", "data-welfare") == str(outcome.welfare)
    assert app.page.get_attribute("#verdict", "data-stable") == json.dumps(saved.game.is_stable(saved.placement))
    if factor := app.text("#factor").removeprefix("Factor "):
        assert_number(factor.split()[0], saved.game.factor(saved.placement))
    _assert_rule(app, content["graph"], outcome)
    _assert_sweep(app, content, outcome)
    _assert_card(app, outcome)
    _assert_what_if(app, saved)
    if is_shown(app, "#loads-chart"):
        now = int(app.page.input_value("#scrubber"))
        _assert_chart(app, "#loads-chart", now, outcome.loads)


def _assert_chart(app, selector, at, loads):
    """The first traces are the facilities', in the order in which they are drawn."""
    traces = app.page.eval_on_selector(selector, TRACES)[: len(loads)]
    assert sorted(ys[xs.index(at)] for xs, ys in traces) == pytest.approx(sorted(map(float, loads)), rel=1e-3)


def _assert_rule(app, graph, outcome):
    rule = graph.get("client_rule", "balance")
    assert app.text("#rule-name") == rule
    if is_shown(app, "#alpha"):
        alpha = Fraction(str(graph["alpha"])) if rule == "blend" else 0
        assert Fraction(app.page.input_value("#exact-alpha")) == alpha
        stop = app.page.get_attribute("#alpha", "aria-valuetext").split(". ")[0]
        assert stop == (f"blend {alpha}" if alpha else "nearest")
        _assert_chart(app, "#alpha-chart", int(app.page.input_value("#alpha")), outcome.loads)
    if is_shown(app, "#rule-loads table"):
        head, *rows = (row.locator("th, td").all_text_contents() for row in app.page.locator("#rule-loads tr").all())
        for row, load in zip(rows, outcome.loads, strict=True):
            assert_number(row[head.index(rule)], load)


def _assert_sweep(app, content, outcome):
    if not is_shown(app, "#sweep-slider"):
        return
    vertex = app.text("#sweep h3").removeprefix("The weight of ")
    weight = next(Fraction(str(node["weight"])) for node in content["nodes"] if node["id"] == vertex)
    assert Fraction(app.text("#sweep-weight").removeprefix("Weight ").split(":")[0]) == weight
    traces = app.page.eval_on_selector("#sweep-chart", TRACES)[: len(outcome.loads)]
    for (xs, ys), load in zip(traces, outcome.loads, strict=True):
        # No rule here lets a load change faster than the weight, so the nearest point bounds it.
        gap, nearest = min((abs(x - weight), y) for x, y in zip(xs, ys, strict=True))
        assert abs(nearest - load) <= gap + 1e-3


def _assert_card(app, outcome):
    if not is_shown(app, "#details.focused table"):
        return
    head, *rows = (row.locator("th, td").all_text_contents() for row in app.page.locator("#details tr").all())
    if "Load" in head:
        for row in rows:
            assert_number(row[head.index("Load")], outcome.loads[int(row[0].split()[0].removeprefix("f")) - 1])


def _assert_what_if(app, saved):
    if not is_shown(app, "#graph.what-if"):
        return
    facility = int(app.page.get_attribute("#loads tr.lit", "data-facility"))
    expected = saved.game.what_if(saved.placement, facility).values()
    for text, load in zip(app.page.evaluate(SHADED), expected, strict=True):
        if text not in "▼=▲★":  # A long number does not fit into its vertex.
            assert_number(text, load)
