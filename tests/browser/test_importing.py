import json

from playwright.sync_api import expect

from tests.browser.driver import CY
from tests.games import ROOT

COUNTS = f"[{CY}.nodes('[vertex]').length, {CY}.edges().length]"
DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
}"""


def weights(app):
    return {node["id"]: node.get("weight", 1) for node in json.loads(app.save())["nodes"]}


def test_a_typed_edge_list_becomes_a_game(app):
    app.page.click("#new")
    app.page.fill("textarea", "a -> b\nb -- c\na: -3")
    app.page.click("text=Create from text")
    expect(app.page.locator("#new-dialog .problem")).to_contain_text("negative")
    app.page.fill("textarea", "a -> b\nb -- c\na: 3")
    app.click("text=Create from text")
    app.drag(app.centre("#tray"), app.vertex("b"))
    assert (app.page.evaluate(COUNTS), app.loads()) == ([3, 3], ["5"])


def test_two_dropped_tables_make_one_game_and_undo_leads_back(app):
    with app.repainting():
        app.page.evaluate(DROP, [["towns.csv", "id;Population\n007;2,5\n7;4"], ["roads.csv", "from,to\n007,7\n7,7"]])
    expect(app.page.locator(".message.report")).to_contain_text('2 vertices and 1 arc, with weights from "Population"')
    assert (app.text("#title"), weights(app)) == ("roads.csv", {"007": 2.5, "7": 4})
    app.click("#undo")
    assert app.loads() == ["4/3", "4/3", "4/3", "2"]


def test_places_get_a_chosen_weight_and_a_radius_that_leaves_the_facilities_alone(app):
    app.choose_file(b"name,x,y,shops,cars\nA,0,0,1,10\nB,3,4,2,20\nC,3,12,3,30", "towns_" * 20 + ".csv")
    expect(app.page.locator("#question-dialog .preview")).to_contain_text("cars")
    assert app.page.eval_on_selector("#question-dialog", "dialog => dialog.scrollWidth <= dialog.clientWidth")
    app.page.select_option("#question-dialog select", "cars")
    app.click("#question-dialog button.primary")
    app.drag(app.centre("#tray"), app.vertex("B"))
    with app.repainting():
        app.page.fill("#import-dialog [type=number]", "4.9")
        app.page.keyboard.press("Enter")
    assert (app.page.evaluate(COUNTS), app.loads()) == ([3, 0], ["20"])
    with app.repainting():
        app.page.press("#radius", "End")
    assert app.loads() == ["60"]
    with app.repainting():
        app.page.select_option("#import-dialog select", "shops")
    assert app.loads() == ["6"]
    app.click("#undo")
    app.click("#undo")
    assert (app.loads(), app.page.input_value("#import-dialog [type=number]")) == (["20"], "4.9")


def test_a_guessed_encoding_is_named_and_can_be_changed(app):
    app.open("from,to\nŁódź,Kraków\n".encode("cp1250"), "roads.csv")
    expect(app.page.locator(".message.warning")).to_contain_text("choose its encoding in Import options")
    app.page.click("#import-options")
    with app.repainting():
        app.page.select_option("[aria-label=Encoding]", "cp1250")
    assert list(weights(app)) == ["Łódź", "Kraków"]


def test_an_edge_with_a_vertex_s_id_is_drawn(app):
    edges = [{"id": "34", "source": "3", "target": "4"}, {"id": "4", "source": "34", "target": "4"}]
    app.open(json.dumps({"directed": True, "nodes": [{"id": n} for n in ("3", "4", "34")], "edges": edges}).encode())
    assert app.page.evaluate(COUNTS) == [3, 2]


def test_a_doubtful_table_asks_for_its_columns_roles_beside_the_picture(app):
    app.choose_file((ROOT / "tests/files/real/spopt_network_distance.csv").read_bytes(), "distances.csv")
    expect(app.page.locator("#import-report")).to_contain_text("which column has the clients")
    expect(app.page.locator("#roles")).to_contain_text("Kelmoor, Larkfen, Marlwick")
    app.page.select_option("[aria-label='Role of name']", "source")
    expect(app.page.locator(".message.error")).to_contain_text('"demand" belongs to "DestinationName"')
    with app.repainting():
        app.page.select_option("[aria-label='Role of DestinationName']", "source")
    roles = app.page.eval_on_selector_all("#roles select", "menus => menus.map(menu => menu.value)")
    assert roles == ["distance", "target", "source", "weight"]
    app.drag(app.centre("#tray"), app.vertex("Store_1"))
    for radius, load in (("700", "540"), ("1333.708", "755"), ("6000", "1635")):
        with app.repainting():
            app.page.fill("#import-dialog [type=number]", radius)
            app.page.keyboard.press("Enter")
        assert app.loads() == [load]
    assert [edge["length"] for edge in json.loads(app.save())["edges"]][:2] == [671.573, 1333.708]


def test_an_edge_s_number_becomes_a_road_s_length_by_its_role(app):
    app.open(b"from,to,metres\na,b,100\nb,c,100\nc,d,900\n", "roads.csv")
    assert app.page.evaluate(COUNTS) == [4, 3]
    app.page.click("#import-options")
    with app.repainting():
        app.page.select_option("[aria-label='Role of metres']", "along")
    assert {(edge["source"], edge["target"], edge["length"]) for edge in json.loads(app.save())["edges"]} == {
        ("a", "b", 100),
        ("b", "c", 100),
        ("a", "c", 200),
    }
    with app.repainting():
        app.page.select_option("[aria-label='Role of metres']", "")
    assert [edge["target"] for edge in json.loads(app.save())["edges"]] == ["b", "c", "d"]
