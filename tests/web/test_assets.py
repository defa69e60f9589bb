import re
import shutil

from flgviz.web import create_server
from flgviz.web.server.assets import Assets
from tests.games import ROOT


def test_every_module_is_served_under_its_name_for_this_version_alone():
    client = create_server(prefix="games").test_client()
    addresses = re.findall(r'modulepreload" [^>]*href="([^"]+)"', client.get("/games/").text)
    assert "main.mjs" in [address.partition("/")[2] for address in addresses]
    for address in addresses:
        response = client.get(f"/games/{address}")
        assert response.data == (ROOT / "assets" / address.partition("/")[2]).read_bytes()
        assert (response.mimetype, "immutable" in response.headers["Cache-Control"]) == ("text/javascript", True)
    folder = addresses[0].partition("/")[0]
    assert [client.get(f"/games/{path}").status_code for path in ("assets-0/main.mjs", f"{folder}/x.mjs")] == [404] * 2


def test_a_changed_module_changes_the_address_of_all(tmp_path):
    folder = shutil.copytree(ROOT / "assets", tmp_path / "assets")
    before = Assets(folder).index
    (folder / "widgets" / "dom.mjs").write_text("")
    assert not set(re.findall(r"assets-\w+", before)) & set(re.findall(r"assets-\w+", Assets(folder).index))


def test_plotly_is_sent_once():
    client = create_server().test_client()
    first = client.get("/_plotly.js")
    assert b"plotly.js" in first.data[:100]
    assert client.get("/_plotly.js", headers={"If-None-Match": first.headers["ETag"]}).status_code == 304


def test_only_the_store_changes_the_state():
    modules = (ROOT / "assets").rglob("*.mjs")
    assert {path.parent.name for path in modules if "commit(" in path.read_text(encoding="utf-8")} == {"store"}
