"""The catalogue of what both Python and a live file's scripts say.

A live file works out its own frames, cards and grades, so it needs the same words as the server. Each is written here
once, as a template with named fields. `say` fills one in Python, and `assets/live/words/sentences.mjs` does the same
with the entries that the file carries. What only one side says stays with its code.

Write each key out in full where it is used. That is how a live file finds the entries that its script needs, and how
`tests/live/test_sentences.py` holds both sides to the catalogue.
"""

SENTENCES = {
    # Lists and counts
    "list.and": "{others} and {last}",
    "list.more": "{listed} and {count} more",
    "count.client": "1 client",
    "count.clients": "{count} clients",
    # The table of loads, and the move that led to it
    "frame.welfare": "Welfare {welfare} of {total}",
    "frame.mean_distance": "Mean distance {distance}",
    "move.by_hand": "You moved {facility} from {source} to {target}: {effect}.",
    "move.best_response": "{facility} moves from {source} to {target}, its best response: {effect}.",
    "move.load_rises": "its load rises from {old} to {new}",
    "move.load_falls": "its load falls from {old} to {new}",
    "move.load_stays": "its load stays {old}",
    "move.cycle": "Cycle: step {step} is step {earlier} again, so best responses can go on for ever.",
    "move.gain": "{facility} gains {gain} at {vertex}",
    # Layers and shared client sets
    "group.layer": "Layer {number}",
    "group.set": "Set {letter}",
    "group.ratio": "weight {weight} ÷ {count} facilities = {load}",
    "group.ratio_of_one": "weight {weight} ÷ 1 facility = {load}",
    "group.unequal": "weight {weight}, {count} facilities, unequal loads",
    "group.load": "load {load}",
    "group.weight": "weight {weight}",
    # The card of a facility, a client or a site
    "card.exactly": "{rounded} (exactly {exact})",
    "card.facility": "{facility} at {vertex}",
    "card.named_facility": "{facility} ({name}) at {vertex}",
    "card.client": "Client {vertex}, weight {weight}",
    "card.site": "Site {vertex}, weight {weight}",
    "card.attraction_range": (
        "Its attraction range has {clients}, of total weight {weight}. What they pay it is its load, {load}."
    ),
    "card.shopping_range": "Shopping range: {vertices}.",
    "card.site_range": "A facility here has {clients} in range, of total weight {weight}.",
    # Why a client splits its weight as it does
    "split.uncovered": "No facility is there, so it is uncovered and spends nothing.",
    "split.weightless": "It has no weight to spend.",
    "split.only_one": "Only {facility} is there, so it gets everything.",
    "split.least": "{facilities} has the least load there, {load}, and gets everything.",
    "split.level": "It splits so that {facilities} stay level at {load}, the least load there.",
    "split.tied": "Moving weight to {facilities}, also at {load}, would only raise the load it meets.",
    "split.avoids_one": "It avoids {facilities}, at {load}.",
    "split.avoids_several": "It avoids {facilities}, at {load} or more.",
    # The heads of tables
    "column.client": "Client",
    "column.weight": "Weight",
    "column.pays": "Pays {facility}",
    "column.facility_in_range": "Facility in range",
    "column.in_range": "In range",
    "column.distance": "Distance",
    "column.load": "Load",
    "column.cost": "Cost",
    "column.gets": "Gets",
    "column.load_under": "Load under",
    "column.facility": "Facility",
    "column.welfare_lost": "Welfare lost without it",
    # The what-if map and its legend
    "what_if.gain": "load {load}\n▲ gains {difference}",
    "what_if.same": "load {load}\n= the same",
    "what_if.loss": "load {load}\n▼ loses {difference}",
    "what_if.the_best": "{words}, ★ the best",
    "what_if.title": "Load of {facility} there (now {load})",
    "what_if.title_with_sites": "Load of {facility} at each site (now {load})",
    "what_if.best": "best: {load} at {vertex}",
    "what_if.no_better_vertex": "best: no vertex gives more",
    "what_if.no_better_site": "best: no site gives more",
    # The Moves tab
    "chart.welfare": "Welfare",
    "chart.before": "before",
    "chart.now": "now",
    "potential.start": "Every improving move raises the first entry that it changes, so the dynamics must end.",
    "potential.same": "This move left the potential as it was.",
    "potential.rises": (
        "Entry {entry} is the first to change (pale: {pale}). It rises from {old} to {new}, so the potential rises."
    ),
    "potential.falls": (
        "Entry {entry} is the first to change (pale: {pale}). It falls from {old} to {new}, so the potential falls."
    ),
    "potential.belongs": "The potential belongs",
    "rule.only_balance": '{subject} to the client rule "balance" alone, and this game has "{rule}".',
    # The Efficiency tab
    "comparison.clients": "{clients} (weight {weight})",
    "comparison.no_clients": "no one",
    "utility.valid": "Valid: each load is at least the welfare lost without its facility.",
    "utility.basic": (
        "Here the two are equal for all, as in a basic system. Let two facilities share a client to break that."
    ),
    "utility.one_above": "Not basic: {facilities} earns more than that.",
    "utility.several_above": "Not basic: {facilities} earn more than that.",
    "utility.variety": "Facility variety: {variety}, the facilities in range summed over the clients.",
    # The Algorithm tab
    "walk.concealed": "Results hidden. H reveals them.",
    # Changing a weight
    "weight.not_negative": "Weights must be 0 or more.",
    # Grades for a typed number
    "number.empty": "Type a whole number, a fraction or a decimal.",
    "number.unreadable": "{quoted} is not a number.",
    "number.negative": "Nothing in this game is negative.",
    "number.rounded": "Very close, but that is rounded. Type the exact value, as a fraction.",
    # Grades for a set of facilities
    "selection.empty": "Select one or more of the game's facilities.",
    "mns.ratio": "The weight in range of {facilities} is {weight}, so the ratio is {ratio}.",
    "mns.not_largest": "That is the least ratio, but a larger set has it too.",
    "mns.far_off": "Another set has a lower one, and it differs in more than one facility.",
    "mns.leave_out": "That is not the least. Leaving a facility out can lower it.",
    "mns.add": "That is not the least. Adding a facility can lower it.",
    "shared_set.own": "{facility} belongs to its own set.",
    "shared_set.unlinked": (
        "No chain of clients who split their weight leads from {facility} to {other}. "
        "Having both in range is not enough."
    ),
    "shared_set.left_out": "Client {client} puts weight on {facilities}, and also on a facility that you left out.",
    # Grades for a placement
    "improve.no_move": "Nothing has moved yet.",
    "improve.several_moves": (
        "You moved {movers}, but only one facility may move. Put the game back, and make one move."
    ),
    "improve.wrong_mover": "You moved {movers}, but only {facility} may move. Put {other} back on {vertex}.",
    "improve.rises": "At {vertex}, the load of {facility} rises from {old} to {new}.",
    "improve.falls": "At {vertex}, the load of {facility} falls from {old} to {new}.",
    "improve.stays": "At {vertex}, the load of {facility} stays {old}, which is no gain.",
    "improve.shared": "Part of the weight in range, {weight}, goes to {opponents}.",
    "improve.alone": "No more weight is in range.",
    "stable.gain": "{facility} would still gain: it has {old}, and gets {new} at {vertex}.",
    "stable.no_better_vertex": "No facility gets a higher load at any other vertex.",
    "stable.no_better_site": "No facility gets a higher load at any other site.",
    "cover.optimal": "This covers {welfare} of {total}, and no placement covers more.",
    "cover.not_optimal": (
        "This covers {welfare} of {total}, and more is possible. Not covered: {clients}, with weight {weight}."
    ),
}


def say(key: str, /, **fields: object) -> str:
    """Fill in a template. A field's value goes in as it is, so braces in a user's text stay braces.

    >>> say("move.gain", facility="f1", gain="1/2", vertex="{gain}")
    'f1 gains 1/2 at {gain}'
    """
    return SENTENCES[key].format_map(fields)
