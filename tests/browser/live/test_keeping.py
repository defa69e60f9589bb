"""A live game keeps what its reader does."""

from playwright.sync_api import expect

from tests.browser.live.driver import drag_in, exported, loads_in

START = ["4/3", "4/3", "4/3", "2"]


def reload(game):
    game.page.reload()
    game.settle()


def test_changes_can_be_undone_and_outlast_a_reload(live):
    game = live("improving_move")
    game.drag(game.token(2), game.vertex("d"))
    dragged = game.loads()
    with game.repainting():
        game.weigh("a", "9")
    weighed = game.loads()
    game.click("#undo")
    assert game.loads() == dragged != weighed
    game.click("#redo")
    reload(game)
    assert game.loads() == weighed
    expect(game.page.locator("#details")).to_contain_text("Before your changes:")
    game.click("#reset")
    assert game.loads() == START
    expect(game.page.locator("#details")).to_contain_text("At the start:")


def test_a_weight_goes_to_the_vertex_that_it_was_typed_for(live):
    game = live("improving_move")
    game.page.mouse.click(*game.vertex("a"))
    game.page.fill("#weight", "7")
    with game.repainting():
        game.page.mouse.click(*game.vertex("d"))
    expect(game.page.locator("#weight")).to_have_value("2")
    game.page.fill("#weight", "5")
    reload(game)
    assert game.loads() == ["3", "3", "3", "5"]


def test_two_frames_with_one_file_keep_their_own_work(page, tmp_path):
    frame = f'<iframe src="{exported(tmp_path, "improving_move").name}" width="900" height="360"></iframe>'
    (tmp_path / "talk.html").write_text(frame * 2)
    page.goto((tmp_path / "talk.html").as_uri())
    for each in page.frames[1:]:
        each.wait_for_selector(".ready")
    drag_in(page, page.frames[1], 2, "d")
    expect(page.frames[1].locator("[data-load]").first).to_have_attribute("data-load", "3/2")
    page.reload()
    frames = [page.frame_locator("iframe").nth(number) for number in range(2)]
    for each in frames:
        expect(each.locator("body.ready")).to_have_count(1)
    assert [loads_in(each) for each in frames] == [["3/2"] * 4, START]


def test_a_file_that_only_replays_has_nothing_out_of_date(live):
    game = live("improving_move", "--clients", "waiting")
    game.click("#forward")
    assert game.page.locator("#progress > *, [aria-busy=true]").count() == 0
