import json

import pytest

from flgviz.cli import main
from tests.browser.exporting import act, choose, download, handle, preview
from tests.games import game_bytes


def drag(app, start, end):
    app.carry(start, end)
    app.page.mouse.up()
    preview(app.page)


def saved_figures(app):
    app.page.click("#export-dialog .buttons button:text('Close')")
    app.in_module("store/queue.mjs", "new Promise(resolve => module.inTurn(resolve))")
    return json.loads(app.save())["graph"].get("figures")


def test_a_composed_figure_is_saved_and_the_command_makes_the_same_bytes(app, page, tmp_path):
    page.click("#export")
    choose(page, style="ink", add="After the next move")
    page.click("[data-zoom='2']")
    before = handle(page, "name b", 2)
    vertex = handle(page, "vertex b", 2)
    drag(app, before, (vertex[0] - 40, vertex[1] - 20))
    label, vertex = handle(page, "name b", 2), handle(page, "vertex b", 2)
    assert (label[0] - vertex[0], label[1] - vertex[1]) == pytest.approx((-40, -20), abs=1.5)
    page.mouse.click(*handle(page, "vertex c", 2))
    act(page, "Note")
    page.keyboard.type("<b>Now</b> $\\ell$ = {load 1} & 100%")
    page.fill("[name=name]", "two/panels")
    page.keyboard.press("Enter")
    files = {}
    for suffix in (".pdf", ".svg", ".png", ".tex"):
        choose(page, suffix=suffix)
        name, files[suffix] = download(page)
        assert name == f"improving_move-two-panels{suffix}"
    assert b"&lt;b&gt;Now&lt;/b&gt;" in files[".svg"]
    assert b"3/2" in files[".svg"]
    assert list(saved_figures(app)) == ["paper", "two/panels"]
    (tmp_path / "game.json").write_bytes(app.save())
    for suffix, data in files.items():
        assert main(["export", str(tmp_path / "game.json"), str(tmp_path / f"a{suffix}"), "--figure=two/panels"]) == 0
        assert (tmp_path / f"a{suffix}").read_bytes() == data, suffix

    app.example("sat")
    app.open(files[".pdf"], "figure.pdf")
    assert app.loads() == ["4/3", "4/3", "4/3", "2"]
    assert page.input_value("[name=name]") == "two/panels"
    assert download(page)[1] == files[".tex"]


def test_the_preview_has_its_printed_size_and_a_look_alone_changes_no_game(app, page):
    before = app.save()
    page.click("#export")
    page.fill("[name=width]", "8cm")
    page.keyboard.press("Tab")
    preview(page)
    assert page.locator("#export-dialog img").bounding_box()["width"] == pytest.approx(8 / 2.54 * 96, abs=3)
    page.keyboard.press("Escape")
    assert app.save() == before


def test_vertices_arcs_and_facilities_are_dragged_for_the_figure_alone_and_undo_takes_each_back(app, page):
    app.example("three_layers")
    nodes = json.loads(app.save())["nodes"]
    page.click("#export")
    choose(page, style="ink")
    page.click("[data-zoom='2']")
    pictures = [preview(page)]
    drag(app, handle(page, "vertex v9"), handle(page, "vertex v9", by=(30, 3)))
    moved, still, level = (handle(page, f"vertex {name}") for name in ("v9", "v6", "v8"))
    assert (moved[0] - still[0], moved[1] - level[1]) == pytest.approx((30, 0), abs=0.5)
    pictures.append(preview(page))
    drag(app, handle(page, "arc v5 v6"), handle(page, "arc v5 v6", by=(0, -16)))
    act(page, "Dashed")
    drag(app, handle(page, "facility 1"), handle(page, "vertex v2"))
    drag(app, handle(page, "vertex v3", by=(-24, -8)), handle(page, "vertex v4", by=(24, 8)))
    act(page, "Ellipsis")
    page.mouse.click(*handle(page, "name v7"))
    page.keyboard.press("Delete")
    last = preview(page)
    for _ in range(5):
        page.keyboard.press("Control+z")
    page.wait_for_function("src => document.querySelector('#export-dialog img').src === src", arg=pictures[1])
    page.click("#figure-undo")
    page.wait_for_function("src => document.querySelector('#export-dialog img').src === src", arg=pictures[0])
    assert (page.input_value("[name=name]"), page.is_disabled("#figure-undo")) == ("", True)
    for _ in range(6):
        page.click("#figure-redo")
    page.wait_for_function("src => document.querySelector('#export-dialog img').src === src", arg=last)
    figure = saved_figures(app)["figure"]
    assert (list(figure["vertices"]), figure["ellipses"]) == (["v9"], [["v3", "v4"]])
    assert figure["panels"] == [
        {
            "placement": ["v2", "v7", "v8", "v6"],
            "touches": [
                {"of": ["arc", "v5", "v6"], "bend": -12, "dashed": True},
                {"of": ["name", "v7"], "hidden": True},
            ],
        }
    ]
    assert (json.loads(app.save())["nodes"], app.loads()) == (nodes, ["2", "5/2", "5/2", "3"])


def test_the_keyboard_composes_and_a_figure_outlasts_a_reload_until_it_is_deleted(app, page):
    page.click("#export")
    preview(page)
    page.focus('[data-key="vertex b"]')
    page.keyboard.press("Shift+ArrowRight")
    preview(page)
    page.focus('[data-key="vertex c"]')
    page.keyboard.press("Shift+Enter")
    act(page, "Brace")
    page.keyboard.type("both")
    page.keyboard.press("Enter")
    figure = saved_figures(app)["figure"]
    assert figure["vertices"]["b"][0] > 160
    assert figure["panels"][0]["notes"] == [{"kind": "brace", "vertices": ["b", "c"], "text": "both"}]
    page.reload()
    app.settle()
    page.click("#export")
    choose(page, saved="figure")
    page.fill("[name=name]", "paper")
    page.keyboard.press("Enter")
    assert "already" in app.text("#export-dialog .problem")
    page.click("#figure-delete")
    assert list(saved_figures(app)) == ["paper"]


def test_a_map_is_cropped_to_the_screen(app, page):
    app.example("georgia")
    page.mouse.move(*app.vertex(json.loads(app.save())["graph"]["facilities"][0]["at"]))
    with app.repainting():
        page.mouse.wheel(0, -1500)
    page.click("#export")
    preview(page)
    whole = page.locator(".handles circle").count()
    page.click("#panel-crop")
    preview(page)
    assert 0 < page.locator(".handles circle").count() < whole == 159


def test_maths_in_names_is_set_on_the_page_and_faulty_maths_stays_text(app, page):
    nodes = [{"id": "a", "label": "$v_{k-1}$"}, {"id": "b", "label": r"$\input{<b>}$"}]
    app.open(game_bytes(nodes, [], [{"at": "a", "name": "$f_p$"}, {"at": "b"}]))
    assert page.locator("#loads .maths sub").all_text_contents() == ["p", "k", "−", "1"]
    assert page.locator("#overlay .maths").count() == 1
    assert r"$\input{<b>}$" in app.text("#loads")
    assert app.in_module("store/state.mjs", "module.state.scene.formulas") == ["f_p", ""]
