"""The public interface as data. After adding to it, record it with: python -m tests.released.interface

Recording refuses to drop or change what is on record.
"""

import argparse
import dataclasses
import inspect
import io
import json
from contextlib import redirect_stdout, suppress
from unittest import mock

import flgviz
from flgviz.cli import main
from flgviz.web import create_server
from tests.released import HERE, stored

COMMANDS = ["solve", "check", "dynamics", "optimum", "equilibria", "generate", "convert", "export", "samples"]
COMMANDS += ["site", "sweep", "search"]
CALLS = [
    "solve three_layers",
    "solve weighted_path --clients uniform --at a --at c",
    "check improving_move",
    "dynamics improving_move",
    "dynamics improving_move -k 3 --seed 1 --order random",
    "dynamics stars_k3_x4 --max-moves 1 --order largest-gain",
    "dynamics weighted_path --clients waiting",
    "optimum anarchy_and_stability",
    "optimum sat",
    "equilibria anarchy_and_stability",
    "equilibria weighted_path --clients waiting",
    "generate stars -k 2 -x 4",
    "samples",
]


def _signature(function):
    described = {}
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        by_place = parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD)
        need = "required" if parameter.default is parameter.empty else f"default {parameter.default!r}"
        variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        words = [parameter.kind.description, f"place {place}" if by_place else "", "" if variadic else need]
        described[parameter.name] = ", ".join(filter(None, words))
    return described


def _class(kind):
    if issubclass(kind, Exception):
        return {base.__name__: "base" for base in kind.__mro__[1:] if base is not object}
    described = {}
    for name, member in inspect.getmembers(kind):
        if not name.startswith("_") or name in ("__iter__", "__len__", "__getitem__", "_repr_svg_"):
            described[name] = _signature(member) if inspect.isfunction(member) else "attribute"
    if dataclasses.is_dataclass(kind):
        described |= {field.name: "attribute" for field in dataclasses.fields(kind) if not field.name.startswith("_")}
    return described


def python_api():
    public = {name: getattr(flgviz, name) for name in flgviz.__all__} | {"web.create_server": create_server}
    described = {name: _class(value) if inspect.isclass(value) else _signature(value) for name, value in public.items()}
    return described | {"Game()": _signature(flgviz.Game)}


def _flags(parser):
    described = {}
    for place, action in enumerate(action for action in parser._actions if not action.option_strings):
        if isinstance(action.choices, dict):
            described |= {name: _flags(own) for name, own in action.choices.items()}
        else:
            described[f"argument {place + 1}"] = "required" if action.required else "optional"
    for flag, action in parser._option_string_actions.items():
        words = "switch" if action.nargs == 0 else f"value, default {action.default}"
        described[flag] = f"{words}, required" if action.required else words
        described |= {f"{flag} {choice}": "choice" for choice in action.choices or []}
    return described


def _parser(*command):
    with mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True) as shown, suppress(SystemExit):
        main([*command, "--help"])
    return shown.call_args.args[0]


def flags():
    return {"page": _flags(_parser())} | {command: _flags(_parser(command)) for command in COMMANDS}


def _answer(call):
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding="utf-8")) as output:
        assert main([*call.split(), "--json"]) == 0
    answer = json.loads(output.buffer.getvalue())
    if call == "samples":  # Their wording may change, and more may come.
        return {sample["name"]: {key: type(value).__name__ for key, value in sample.items()} for sample in answer}
    if call.startswith("generate"):
        answer["graph"] |= {key: "str" for key in ("title", "description", "credit") if key in answer["graph"]}
    return answer


def answers():
    return {call: _answer(call) for call in CALLS}


PARTS = {"python_api.json": python_api, "flags.json": flags, "answers.json": answers}


def breaks(recorded, current, where=""):
    """Yield each way in which `current` fails a user of `recorded`. New keys are fine, unless they are required."""
    if isinstance(recorded, dict) and isinstance(current, dict):
        for key in recorded:
            if key in current:
                yield from breaks(recorded[key], current[key], f"{where}/{key}")
            else:
                yield f"{where}/{key} is gone"
        for key, value in current.items():
            if key not in recorded and isinstance(value, str) and value.endswith("required"):
                yield f"{where}/{key} is new and required"
    elif isinstance(recorded, list) and isinstance(current, list) and len(recorded) == len(current):
        for place, pair in enumerate(zip(recorded, current, strict=True)):
            yield from breaks(*pair, f"{where}/{place}")
    elif (type(recorded), recorded) != (type(current), current):
        yield f"{where} was {recorded!r}, and is {current!r}"


if __name__ == "__main__":
    for name, describe in PARTS.items():
        current = describe()
        if (HERE / name).exists() and (broken := list(breaks(json.loads(stored(name)), current))):
            raise SystemExit("\n".join(broken))
        (HERE / name).write_text(json.dumps(current, indent=1) + "\n", encoding="utf-8")
