"""The Generate panel: a game of a family, and for the stars the chart of their ratio."""

from fractions import Fraction
from functools import cache

from flgviz import limits
from flgviz.errors import InputError
from flgviz.game.rules import BALANCE
from flgviz.generators.families import CLIENT_RULES, FAMILIES, STARS_K, STARS_X, generated
from flgviz.generators.size_limits import SizeLimits
from flgviz.numerals import decimal, exact
from flgviz.scene.reports.charts import stars_chart
from flgviz.scene.reports.wording import for_the_page
from flgviz.web.server.games import game_data
from flgviz.web.server.plotly_figures import figure
from flgviz.web.server.replies import Answer
from flgviz.web.server.request import Request


def _families(_: Request) -> Answer:
    return {
        name: {"title": family.title, "summary": family.summary, "parameters": family.parameters}
        for name, family in FAMILIES.items()
    }


def _generate(request: Request) -> Answer:
    """Generate a game. What is wrong with the values comes back as an answer, to be shown beside them."""
    name = request.option("family", list(FAMILIES))
    values = request.texts("values", [parameter.name for parameter in FAMILIES[name].parameters])
    clients = request.option("clients", [None, *CLIENT_RULES]) or CLIENT_RULES[0]
    if request.has("file"):
        values = values | {"formula": request.upload("file")}
    alpha = request.text("alpha") if request.has("alpha") else None
    reach = request.text("reach") if request.has("reach") else None
    try:
        document = generated(name, values, clients, SizeLimits(limits.DRAWN_VERTICES), alpha, reach)
    except InputError as error:
        return {"problem": for_the_page(error.unplaced or error)}
    return {"game": game_data(request.cache, document, f"{name}.json")}


def _stars(request: Request) -> Answer:
    """Chart the price of anarchy of the stars for one k over all x, and say what it is at the chosen x."""
    ks = range(STARS_K.least, (STARS_K.slider or 0) + 1)
    xs = range(STARS_X.least, (STARS_X.slider or 0) + 1)
    k = int(request.option("k", ks))
    x = int(request.option("x", xs))
    ratios = [optimum / worst for optimum, worst in (_welfares(k, each) for each in xs)]
    optimum, worst = _welfares(k, x)
    ratio = optimum / worst
    rounded = "" if ratio.denominator == 1 else f" ({decimal(ratio)})"
    return {
        "chart": figure(stars_chart(k, ratios, x)),
        "note": f"The optimum covers {exact(optimum)}, and the worst stable placement {exact(worst)}: "
        f"a ratio of {exact(ratio)}{rounded}.",
    }


@cache
def _welfares(k: int, x: int) -> tuple[Fraction, Fraction]:
    """Return the welfare of the optimum and of the worst stable placement. The sliders keep both quick to find."""
    # The page's start should not wait for these.
    from flgviz.game.coverage import best_coverage
    from flgviz.game.stability import stable_placements

    host = generated("stars", {"k": k, "x": x}).host
    return best_coverage(host, k).welfare, min(stable_placements(host, k, BALANCE).welfares)


CHANNELS = {"families": _families, "generate": _generate, "stars": _stars}
