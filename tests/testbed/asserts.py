# SPDX-License-Identifier: GPL-2.0-only
"""Compile Python so that an assert that fails shows the values that it looked at."""

import ast
import importlib.machinery
import sys

# Nothing is imported, so the compiled code runs in any guest. Values without a repr() of
# their own, such as functions, say nothing and are left out.
_REPORT = """"".join(f"\\n  {text} = {value!r:.3000}" for text, value in _seen_.items()
                     if not repr(value).startswith("<") or hasattr(value, "span"))"""
_NOTE = "(_seen_.__setitem__({0!r}, None), _seen_[{0!r}])[1]"


def _noted(node):
    """The same expression, which also leaves its value in _seen_."""
    if isinstance(node, (ast.Constant, ast.Starred)):
        return node
    if isinstance(node, ast.Lambda):
        node.body = _condition(node.body)
        return node
    if isinstance(node, ast.GeneratorExp):
        node.generators[0].iter = _noted(node.generators[0].iter)
        node.elt = _condition(node.elt)
        return node
    return _note(ast.unparse(node), node)


def _note(text, node):
    note = _placed(_NOTE.format(text if len(text) < 60 else text[:56] + " ..."), node)
    note.value.elts[0].args[1] = node
    return note


def _condition(node):
    """The same condition, with the parts that explain its outcome noted."""
    if isinstance(node, ast.BoolOp):
        node.values = list(map(_condition, node.values))
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        node.operand = _condition(node.operand)
    elif isinstance(node, ast.Compare):
        node.left, *node.comparators = map(_noted, [node.left, *node.comparators])
    elif isinstance(node, ast.Call):
        text = ast.unparse(node)
        node.args = list(map(_noted, node.args))
        if isinstance(node.func, ast.Attribute):
            node.func.value = _noted(node.func.value)
        return _note(text, node)
    else:
        return _noted(node)
    return node


def _placed(source, where):
    """An expression, parsed, that a traceback puts where another node is."""
    expression = ast.parse(source, mode="eval").body
    for node in ast.walk(expression):
        ast.copy_location(node, where)
    return expression


class _ShowValues(ast.NodeTransformer):
    def visit_Assert(self, node):
        report = _placed(_REPORT, node)
        if node.msg:
            report = ast.BinOp(ast.JoinedStr([ast.FormattedValue(node.msg, ord("s"), None)]),
                               ast.Add(), report)
        node.test, node.msg = _condition(node.test), report
        start = ast.Assign([ast.Name("_seen_", ast.Store())], ast.Dict([], []))
        return [ast.fix_missing_locations(part) for part in (ast.copy_location(start, node), node)]


def compile_source(source, path):
    return compile(_ShowValues().visit(ast.parse(source, path)), path, "exec")


class _Loader(importlib.machinery.SourceFileLoader):
    def get_code(self, name):
        return compile_source(self.get_data(self.path), self.path)


def show_values_in(*folders):
    """From now on, import the modules in and below these folders with such asserts."""
    class Finder(importlib.machinery.PathFinder):
        @classmethod
        def find_spec(cls, name, path=None, target=None):
            spec = super().find_spec(name, path, target)
            if spec and (spec.origin or "").startswith(tuple(f"{each}/" for each in folders)):
                spec.loader = _Loader(name, spec.origin)
            return spec

    sys.meta_path.insert(sys.meta_path.index(importlib.machinery.PathFinder), Finder)
