"""The picture of a game: a diagram for a small one, and a map for a large or geographic one.

`choice.picture_of` builds a picture once for each game. Its `scene` method then draws any equilibrium of that game.

1. `geometry` fixes where the vertices are, how large they are, and how arcs bend.
2. `collisions` is the method by which everything else finds a free spot. `labels`, `tokens` and `captions` use it.
3. `pies` and `arcs` show where the weight goes, and `groups` names the layers or shared client sets.
4. `blobs` outlines those groups on a diagram. `territory` does so on a map, with the coasts from `world`.
5. `diagram` and `map` put the parts together, with a `legend`.
6. `drawing` turns a scene into placed marks for export, and `page_data` turns it into JSON for the page.

`focus` and `shading` are overlays: the range of one facility or client, and the what-if map.
The scripts in assets/live/scene repeat the parts that depend on the placement, in the same terms.
"""
