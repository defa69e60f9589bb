"""The least that a Dash and Cytoscape page can be: a few nodes, and a drop that goes to an empty callback and back."""

import dash_cytoscape
from dash import Dash, Input, Output, dcc, html
from waitress.server import create_server

ELEMENTS = [
    *(
        {"data": {"kind": "vertex", "vertex": name}, "position": {"x": 150 * n, "y": 0}}
        for n, name in enumerate("abcd")
    ),
    {"data": {"kind": "facility", "facility": 0}, "position": {"x": 0, "y": -100}},
]
LISTEN = """async () => {
    while (!document.getElementById('host-graph')?._cyreg) await new Promise(resolve => setTimeout(resolve, 5));
    const cy = document.getElementById('host-graph')._cyreg.cy;
    cy.off('dragfree add remove tap tapstart mouseover mouseout select unselect resize viewport');
    cy.on('dragfree', event => dash_clientside.set_props('drop', {data: event.timeStamp}));
}"""
REPAINT = """stamp => {
    const cy = document.getElementById('host-graph')._cyreg.cy;
    cy.nodes().style('background-color', `hsl(${Math.round(stamp) % 360}, 60%, 50%)`);
    cy.nodes('[kind = "facility"]').position({x: 0, y: -100});
    document.getElementById('loads').replaceChildren(String(stamp));
}"""


def main():
    app = Dash(__name__, update_title=None, include_assets_files=False)
    style = {"width": "70vw", "height": "85vh"}
    graph = dash_cytoscape.Cytoscape(id="host-graph", elements=ELEMENTS, layout={"name": "preset"}, style=style)
    app.layout = html.Div([graph, html.Div(id="loads"), dcc.Store(id="drop"), dcc.Store(id="reply")])
    app.callback(Output("reply", "data"), Input("drop", "data"), prevent_initial_call=True)(lambda stamp: stamp)
    app.clientside_callback(LISTEN, Input("loads", "id"))
    app.clientside_callback(REPAINT, Input("reply", "data"), prevent_initial_call=True)
    server = create_server(app.server, host="127.0.0.1", port=0, threads=8)
    print(f"http://127.0.0.1:{server.effective_port}/", flush=True)
    server.run()


if __name__ == "__main__":
    main()
