import json

import pytest
from playwright.sync_api import expect

import flgviz
from tests.browser.live.driver import Live, drag_in, exported, loads_in
from tests.browser.test_access import AXE, press, tab_to_the_graph
from tests.games import game_bytes, sited_map

START, STABLE = ["4/3", "4/3", "4/3", "2"], ["3/2"] * 4


def test_a_reader_drags_adds_and_removes_and_goes_back_to_the_start(live):
    app = live("improving_move")
    assert (app.loads(), app.text("#verdict")) == (START, "Not stable: f1 gains 1/6 at d")
    app.carry(app.token(0), app.vertex("d"))
    app.page.wait_for_selector('#tooltip[data-what-if="3/2"]')
    with app.repainting():
        app.page.mouse.up()
    assert (app.loads(), app.text("#verdict")) == (STABLE, "Stable")
    app.drag(app.centre("#tray"), app.vertex("d"))
    assert app.loads() == ["1", "3/2", "3/2", "1", "1"]
    app.drag(app.token(1), app.centre("#tray"))
    assert app.page.locator("[data-token]").count() == len(app.loads()) == 4
    app.view("layers")
    assert "Layer 1" in app.text(".labels")
    app.click("#reset")
    assert (app.loads(), app.page.locator(".regions path").count()) == (START, 0)


def test_a_finger_and_the_keys_move_a_facility(live):
    app = live("improving_move")
    session, (start, end) = app.page.context.new_cdp_session(app.page), (app.token(0), app.vertex("d"))
    with app.repainting():
        for kind, points in (
            ("touchStart", [start]),
            ("touchMove", [app.vertex("c")]),
            ("touchMove", [end]),
            ("touchEnd", []),
        ):
            session.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]}
            )
    assert app.loads() == STABLE
    app.click("#reset")
    tab_to_the_graph(app)
    press(app, "Enter", "ArrowDown", "ArrowRight", "Enter")
    assert app.loads() == STABLE
    app.page.keyboard.press("w")
    expect(app.page.locator("#weight")).to_be_focused()
    press(app, "6", "Enter")
    assert app.loads() == ["3", "2", "2", "3"]


def test_a_weight_goes_into_the_link_and_the_saved_file(live, tmp_path):
    app = live("improving_move")
    app.drag(app.token(0), app.vertex("b"))
    app.weigh("a", "many")
    expect(app.page.locator(".message.error")).to_contain_text('"many" is not a weight')
    with app.repainting():
        app.page.fill("#weight", "2 1/3")
        app.page.keyboard.press("Enter")
    loads = app.loads()
    assert "a: 7/3" in app.text(".labels")
    (tmp_path / "saved.json").write_bytes(app.save())
    saved = flgviz.load(tmp_path / "saved.json")
    assert (saved.placement, list(map(str, saved.game.solve(saved.placement).loads))) == (tuple("bbcd"), loads)
    assert loads == ["13/9", "13/9", "13/9", "2"]
    app.page.click("#share")
    assert "works only here" in app.text("#share-dialog")
    assert Live(app.page.context.new_page(), app.page.input_value("#share-dialog input")).loads() == loads


def test_the_dynamics_play_forward_and_back_as_python_has_them(live):
    app = live("georgia", "--order", "random", "--seed", "3")
    saved = flgviz.load("georgia")
    run = [list(map(str, move.loads)) for move in saved.game.dynamics(saved.placement, order="random", seed=3)]
    app.click("#last")
    assert (app.loads(), app.text("#verdict"), app.text("#step")) == (
        run[-1],
        "Stable",
        f"Step {len(run)} of {len(run)}",
    )
    app.click("#back")
    assert app.loads() == run[-2]
    app.page.click("#play")
    app.page.wait_for_selector("#verdict[data-stable=true]")


def test_the_file_opens_at_the_step_that_was_asked_for(live):
    app = live("stars_k3_x4", "--dynamics", "--steps", "last")
    assert (app.text("#step"), app.loads()) == ("Step 2 of 2", ["13/3"] * 3)
    app.click("#first")
    assert app.text("#verdict") == "Not stable: f1 gains 5/2 at v3"


def test_another_rule_says_so_and_replays(live):
    app = live("weighted_path", "--clients", "waiting")
    expect(app.page.locator("#replays")).to_contain_text('cannot solve the client rule "waiting"')
    start = app.loads()
    app.carry(app.token(0), app.vertex("d"))
    app.page.mouse.up()
    expect(app.page.locator(".message.hint")).to_contain_text("only when you press Play")
    assert (app.loads(), app.page.is_visible("#tray")) == (start, False)
    app.click("#last")
    assert app.text("#verdict") == "Not stable: a cycle, back at step 0"
    assert not app.page.is_visible("#any-stable")


def test_what_the_author_locks_stays(live):
    app = live("improving_move", "--lock", "facilities,weights")
    app.page.mouse.click(*app.vertex("b"))
    expect(app.page.locator("#details h3")).to_contain_text("Client b")
    assert app.page.locator("#weight, #details button, #tray").locator("visible=true").count() == 0
    tab_to_the_graph(app)
    app.page.keyboard.press("a")
    expect(app.page.locator(".message.hint")).to_contain_text("number of facilities is fixed")
    app.drag(app.token(0), app.vertex("d"))
    assert app.loads() == STABLE


def test_a_facility_lands_on_sites_alone(live, tmp_path):
    (tmp_path / "sites.json").write_bytes(sited_map())
    app, game = live(tmp_path / "sites.json"), flgviz.load(tmp_path / "sites.json").game
    app.drag(app.token(0), app.vertex("s1"))
    assert app.loads() == list(map(str, game.solve(["s1", "s5"]).loads))


@pytest.mark.slow
def test_long_dynamics_leave_the_tab_its_turns(live):
    app = live("us_cities")
    # Counted, and not timed: a search that held the tab would let it have no turn before the end.
    app.page.evaluate(
        "window.seen = new Set(); setInterval(() => seen.add(document.getElementById('step').textContent))"
    )
    app.page.click("#last")
    app.page.wait_for_selector("#verdict[data-stable=true]", timeout=120_000)
    saved = flgviz.load("us_cities")
    *_, last = saved.game.dynamics(saved.placement)
    assert app.loads() == list(map(str, last.loads))
    assert app.page.evaluate("seen.size") > 10


def test_text_stays_text_and_the_policy_forbids_requests(live, tmp_path):
    texts = ["</script><b>x", "<img src=x>", "&amp; $hashes ${data}", '"><!--']
    nodes = [{"id": text} for text in texts]
    graph = {
        "title": "</title></script><i>$title",
        "description": texts[0],
        "facilities": [{"at": texts[0], "name": texts[1]}],
    }
    (tmp_path / "odd.json").write_bytes(game_bytes(nodes, graph=graph))
    app = live(tmp_path / "odd.json")
    assert [text for text in texts if text not in app.text(".labels")] == []
    assert (app.page.title(), app.text("h1")) == (graph["title"],) * 2
    assert app.page.locator("i, img, b:text('x')").count() == 0
    assert json.loads(app.save())["graph"]["facilities"] == graph["facilities"]
    blocked = """() => new Promise(resolve => {
        addEventListener('securitypolicyviolation', event => resolve(event.effectiveDirective));
        fetch(location.href).catch(() => {});
    })"""
    assert app.page.evaluate(blocked) == "connect-src"
    app.errors.clear()


def test_sandboxed_frames_fill_their_room_and_leave_each_other_and_the_keys_alone(page, tmp_path):
    name = exported(tmp_path, "improving_move").name
    frames = "".join(
        f'<iframe sandbox="allow-scripts" src="{name}" width="{w}" height="{h}"></iframe>'
        for w, h in [(640, 360), (320, 560)]
    )
    (tmp_path / "talk.html").write_text(
        f"{frames}<script>keys = []; onkeydown = (event) => keys.push(event.key)</script>"
    )
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.goto((tmp_path / "talk.html").as_uri())
    first, second = page.frames[1:]
    for frame in first, second:
        frame.wait_for_selector(".ready #verdict[data-stable]")
        assert frame.evaluate(
            "[document.documentElement.scrollHeight - innerHeight, page.offsetHeight - innerHeight]"
        ) == [0, 0]
    page.keyboard.press("ArrowRight")
    drag_in(page, second, 0, "d")
    second.wait_for_selector("#verdict[data-stable=true]")
    assert (loads_in(first), loads_in(second)) == (START, STABLE)
    page.keyboard.press("ArrowLeft")
    second.wait_for_selector("#verdict[data-stable=false]")
    page.keyboard.press("Escape")
    page.wait_for_function("document.activeElement === document.body")
    page.keyboard.press("PageDown")
    assert (page.evaluate("keys"), errors) == (["ArrowRight", "PageDown"], [])


@pytest.mark.skipif(not AXE.exists(), reason="axe-core is installed by .ci/run")
@pytest.mark.parametrize(
    ("game", "scheme", "width"),
    [
        ("three_layers", "light", 1024),
        ("georgia", "dark", 375),
        ("anarchy.lesson", "dark", 1024),
        ("algorithm.lesson", "light", 375),
    ],
)
def test_axe_finds_nothing(live, page, game, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 720})
    app = live(game)
    page.evaluate(AXE.read_text(encoding="utf-8") + ";0")
    found = "axe.run().then(({violations}) => violations.map(({id, nodes}) => [id, nodes[0].html]))"
    assert page.evaluate(found) == []
    if not game.endswith(".lesson"):
        page.mouse.click(*app.vertex(flgviz.load(game).placement[0]))
        page.wait_for_selector("#details.focused")
        assert page.evaluate(found) == []


def test_on_the_beach_the_sellers_meet_in_the_middle(live):
    app = live("beach")
    expect(app.page.locator("#factor")).to_have_text("Factor 10/7")
    app.drag(app.token(0), app.vertex("v5"))
    assert (app.loads(), app.text("#travel")) == (["5", "2"], "Mean distance 11/7")
    app.click("#last")
    assert (app.loads(), app.text("#verdict"), app.text("#travel")) == (["7/2", "7/2"], "Stable", "Mean distance 12/7")
