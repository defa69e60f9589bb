"""The steps of the paper's two algorithms, as `game.rules.balance.textbook` takes them, in drawing data and words.

1. `walk` holds the steps for one placement, and draws the host graph at each.
2. `words` gives the pseudocode and a sentence for each step.
3. `pane` puts together the picture beside the host graph: the flow `network` with the `amounts` on its arcs, and the
   binary search on a `number_line`.
"""
