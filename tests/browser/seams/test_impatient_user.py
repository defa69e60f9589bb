"""A user who never waits, on a network whose answers come late and out of order.

A new feature adds its actions to `User`: any method whose name starts with `do_`. An action notes what the game must
then hold in `expected`.
"""

import random
from fractions import Fraction

import pytest

from tests.browser.driver import CY, App
from tests.browser.seams.network import delay_answers, wait_for_quiet
from tests.browser.seams.screen import assert_screen_shows, is_shown, saved_game

VERTICES = ["hill", "town", "bridge", "harbour"]
RULES = ["balance", "uniform", "waiting", "nearest", "blend"]
ROUNDS = 4
ACTIONS_IN_A_ROUND = 7


class User:
    """Each action returns False if the page does not offer it just now."""

    def __init__(self, app, seed):
        self.app = app
        self.page = app.page
        self.choose = random.Random(seed)
        self.expected = {}
        self.log = []

    def act(self):
        names = [name for name in dir(self) if name.startswith("do_")]
        while getattr(self, name := self.choose.choice(names))() is False:
            pass
        self.log.append(name)
        self.page.wait_for_timeout(self.choose.choice([0, 0, 30, 200]))

    def has_tokens(self):
        return self.page.evaluate(f"{CY}.nodes('[kind = \"facility\"]').length") == 2

    def leave_field(self):
        self.page.evaluate("document.activeElement.blur()")

    def type_into(self, selector, text):
        """Type key by key, so that an answer can come in between. Half the time, Enter is left out."""
        self.page.locator(selector).select_text()
        self.page.keyboard.type(text, delay=40)
        assert self.page.input_value(selector) == text, f"The page rewrote {selector} after {self.log}"
        if self.choose.random() < 0.5:
            self.page.keyboard.press("Enter")

    def open_loads(self):
        self.page.click("[data-tab=loads]")
        if not is_shown(self.app, "#rules"):
            self.page.click("#rules-fold summary", position={"x": 5, "y": 8})

    def slide(self, selector):
        self.page.focus(selector)
        key = self.choose.choice(["ArrowLeft", "ArrowRight"])
        before = self.page.input_value(selector)
        for _ in range(self.choose.randint(1, 5)):
            self.page.keyboard.press(key, delay=self.choose.choice([0, 60]))
        return self.page.input_value(selector) != before

    def do_drag(self):
        if not self.has_tokens():
            return False
        self.leave_field()
        facility = self.choose.randrange(2)
        vertex = self.choose.choice(VERTICES)
        self.app.carry(self.app.token(facility), self.app.vertex(vertex))
        self.page.mouse.up()
        self.page.mouse.move(5, 400)
        # A late frame may move a token from under the pointer, so the placement is checked only against the screen.
        return True

    def do_open_a_card(self):
        self.page.mouse.click(*self.app.vertex(self.choose.choice(VERTICES)))
        self.page.mouse.move(5, 400)

    def do_open_the_what_if_map(self):
        if not self.has_tokens():
            return False
        self.page.mouse.click(*self.app.token(self.choose.randrange(2)))
        self.page.mouse.move(5, 400)
        return True

    def do_choose_a_rule(self):
        self.open_loads()
        rule = self.choose.choice(RULES)
        self.page.dispatch_event(f"[data-rule={rule}]", "click")
        self.expected.pop("alpha", None)
        self.expected["rule"] = rule

    def do_slide_alpha(self):
        self.open_loads()
        if not is_shown(self.app, "#alpha[aria-valuetext]"):
            return False
        if self.slide("#alpha"):
            self.expect_rule(self.page.get_attribute("#alpha", "aria-valuetext").split(". ")[0])
        return True

    def expect_rule(self, full_name):
        self.expected["rule"], *alpha = full_name.split()
        self.expected.pop("alpha", None)
        if alpha:
            self.expected["alpha"] = Fraction(alpha[0])

    def do_type_alpha(self):
        self.open_loads()
        # A change of the rule that is still on its way may take the field away.
        if not is_shown(self.app, "#exact-alpha") or self.expected.get("rule") not in ("nearest", "blend"):
            return False
        alpha = f"{self.choose.randint(1, 10)}/11"
        self.type_into("#exact-alpha", alpha)
        self.expect_rule(f"blend {alpha}")
        return True

    def do_sweep(self):
        if not is_shown(self.app, "#sweep"):
            self.do_open_a_card()
            self.page.wait_for_timeout(500)
            self.page.evaluate("document.getElementById('open-sweep')?.click()")
        elif is_shown(self.app, "#sweep-slider[aria-valuetext]") and self.app.text("#sweep-weight"):
            vertex = self.app.text("#sweep h3").removeprefix("The weight of ")
            if self.slide("#sweep-slider"):
                self.expected[vertex] = Fraction(
                    self.page.get_attribute("#sweep-slider", "aria-valuetext").split(":")[0]
                )
        return True

    def do_type_the_sweeps_end(self):
        if not is_shown(self.app, "#sweep-end"):
            return False
        self.type_into("#sweep-end", self.choose.choice(["100", "120"]))
        return True

    def do_type_a_weight(self):
        if not self.has_tokens():
            return False
        vertex = self.choose.choice(VERTICES)
        weight = self.choose.randint(10, 40)
        self.page.click("#edit")
        self.page.mouse.click(*self.app.vertex(vertex))
        self.page.keyboard.type(str(weight))
        self.page.click("#edit")
        self.page.wait_for_selector("body:not(.editing)")
        self.expected[vertex] = weight
        return True

    def do_rename(self):
        title = f"Game {self.choose.randrange(1000)}"
        self.leave_field()
        self.page.click("#title")
        self.type_into("#title-field", title)
        self.expected["title"] = title

    def do_step(self):
        self.page.keyboard.press(self.choose.choice(["PageUp", "PageDown"]))

    def do_open_the_charts(self):
        self.page.click("[data-tab=moves]")

    def do_undo_and_redo(self):
        self.leave_field()
        self.page.keyboard.press("Control+Z")
        self.page.keyboard.press("Control+Y")

    def do_reload(self):
        self.page.reload()
        self.page.wait_for_selector("body.ready")

    def assert_nothing_is_missing(self, content):
        graph = content["graph"]
        found = {node["id"]: Fraction(str(node["weight"])) for node in content["nodes"]}
        found |= {"title": graph["title"], "rule": graph["client_rule"], "alpha": Fraction(str(graph["alpha"]))}
        assert {name: found[name] for name in self.expected} == self.expected, self.log


@pytest.mark.parametrize("seed", range(2))
def test_once_all_is_quiet_the_screen_shows_the_saved_game_and_nothing_is_missing(page, address, tmp_path, seed):
    choose = random.Random(seed)
    delay_answers(page, [choose.choice([0, 20, 50, 150, 400]) for _ in range(37)])
    page.set_viewport_size({"width": 1280, "height": 900})
    app = App(page, address)
    app.example("corner_shop")
    user = User(app, seed)
    for _ in range(ROUNDS):
        for _ in range(ACTIONS_IN_A_ROUND):
            user.act()
        content, _ = saved_game(app, tmp_path)
        user.assert_nothing_is_missing(content)
        wait_for_quiet(app)
        assert_screen_shows(app, *saved_game(app, tmp_path))
    assert app.errors == []
