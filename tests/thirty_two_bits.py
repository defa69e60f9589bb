"""Runs a script with flgviz's numpy calls behaving as on a 32-bit build: python -m tests.thirty_two_bits SCRIPT

There the default integer and `intp` have 32 bits, and some functions refuse to narrow the indices that they are given.
An array's methods cannot be patched, so each call in flgviz is rewritten as its module loads.
"""

import ast
import builtins
import sys
from importlib.machinery import SourceFileLoader

import numpy as np

GIVE_INDICES = {"argsort", "argmax", "argmin", "bincount", "flatnonzero", "lexsort", "nonzero", "searchsorted"}
DEFAULT_TO_INT = {"arange", "array", "asarray", "concatenate", "cumsum", "full", "sum", "where"}
INDEX_ARGUMENT = {"bincount": 0, "reduceat": 1, "repeat": -1, "take": -1}


def _is_wide(value):
    if isinstance(value, list | tuple):
        return any(map(_is_wide, value))
    return getattr(value, "dtype", None) == np.int64 or (isinstance(value, int) and abs(value) >= 2**31)


def call(function, name, /, *arguments, **keywords):
    if name in INDEX_ARGUMENT and _is_wide(arguments[INDEX_ARGUMENT[name]]):
        raise TypeError(f"{name} cannot cast int64 to int32 according to the rule 'safe'")
    result = function(*arguments, **keywords)
    asked_for = "dtype" in keywords or _is_wide([getattr(function, "__self__", None), *arguments])
    if name == "nonzero":
        return tuple(each.astype(np.int32) for each in result)
    narrow = name in GIVE_INDICES or (name in DEFAULT_TO_INT and not asked_for)
    return result.astype(np.int32) if narrow and getattr(result, "dtype", None) == np.int64 else result


class Narrowing(ast.NodeTransformer):
    def visit_Attribute(self, node):
        node.attr = "int32" if node.attr in ("intp", "int_") else node.attr
        return self.generic_visit(node)

    def visit_Call(self, node):
        self.generic_visit(node)
        if (name := getattr(node.func, "attr", None)) in {*GIVE_INDICES, *DEFAULT_TO_INT, *INDEX_ARGUMENT}:
            node.args, node.func = [node.func, ast.Constant(name), *node.args], ast.Name("on_32_bits", ast.Load())
        return node


def _get_code(loader, name, usual=SourceFileLoader.get_code):
    if name.partition(".")[0] != "flgviz":
        return usual(loader, name)
    tree = Narrowing().visit(ast.parse(loader.get_data(loader.path)))
    return compile(ast.fix_missing_locations(tree), loader.path, "exec")


if __name__ == "__main__":
    assert "flgviz" not in sys.modules
    builtins.on_32_bits, SourceFileLoader.get_code = call, _get_code
    exec(sys.argv[1], {})
