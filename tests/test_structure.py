"""The folders are stages, and each imports only those before it."""

import ast
import importlib
import inspect
import re
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parents[1]
STAGES = ["common", "geometry", "life", "fem", "machine", "validation"]
STAGES += ["app/case", "app/analysis", "app/sweep", "app/output", "app/cli"]
SOURCES = [path for stage in STAGES for path in sorted((ROOT / stage).rglob("*.py"))]


def stage_of(path):
    return next(index for index, stage in enumerate(STAGES) if path.is_relative_to(ROOT / stage))


def statements(node, with_types):
    """Every import, those within functions too; those for the type checker only `with_types`."""
    if isinstance(node, ast.Import | ast.ImportFrom):
        yield node
    elif with_types or not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from statements(child, with_types)


def imported_files(path, with_types):
    for node in statements(ast.parse(path.read_text(encoding="utf-8")), with_types):
        assert "racelife" not in ast.unparse(node), f"{path} must import its own package relatively"
        if getattr(node, "level", 0):
            base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for alias in node.names:
                places = [
                    f"{base / alias.name}.py",
                    base / alias.name / "__init__.py",
                    f"{base}.py",
                    base / "__init__.py",
                ]
                yield next(Path(place) for place in places if Path(place).exists())


def test_each_stage_imports_only_those_before_it():
    pairs = {(path, used) for path in SOURCES for used in imported_files(path, with_types=True)}
    assert len(pairs) > 500
    assert [(path, used) for path, used in pairs if stage_of(used) > stage_of(path)] == []


def test_no_stage_reaches_a_later_one_by_its_name_in_a_string():
    def names_in(path):
        texts = (node.value for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Constant))
        return [
            ROOT.joinpath(*text.split(".")[1:]) for text in texts if re.fullmatch(r"racelife(\.\w+){2,}", str(text))
        ]

    named = [(path, used) for path in SOURCES for used in names_in(path)]
    assert [(path, used) for path, used in named if stage_of(used) > stage_of(path)] == []


def test_nothing_after_the_case_reads_its_keys():
    def reads(path):
        tree = ast.parse(path.read_text("utf-8"))
        called = {id(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call)}  # A dictionary's keys().
        return any(
            isinstance(node, ast.Attribute) and node.attr == "keys" and id(node) not in called
            for node in ast.walk(tree)
        )

    readers = {STAGES[stage_of(path)] for path in SOURCES if reads(path)}
    assert readers == {"app/case"}


def test_only_the_one_solve_and_the_released_fronts_find_an_equilibrium():
    callers = {
        str(path.relative_to(ROOT).as_posix())
        for path in SOURCES
        if re.search(r"import .*\bdistribute\b", path.read_text("utf-8"))
    }
    as_made = {"life/loads/as_made.py", "machine/raceways.py"}  # The free rings, which are the start of that solve.
    assert {each for each in callers if not each.startswith("validation")} - as_made == {
        "machine/solving.py",
        "life/released.py",
    }


def test_no_imports_run_in_a_circle():
    graph = {path: set(imported_files(path, with_types=False)) - {path} for path in SOURCES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_no_folder_holds_much_over_a_dozen_modules():
    folders = [path.parent for path in SOURCES if path.name != "__init__.py"]
    assert [folder for folder in set(folders) if folders.count(folder) > 14] == []


def test_public_functions_describe_each_of_their_arguments():
    packages = [importlib.import_module(f"racelife.{name}") for name in ("geometry", "life", "fem", "machine", "app")]
    functions = [
        each for package in packages for name in package.__all__ if inspect.isfunction(each := getattr(package, name))
    ]
    assert len(functions) > 30
    for function in functions:
        for argument in inspect.signature(function).parameters:
            assert re.search(rf"\b{argument}\b", function.__doc__), f"{function.__name__} omits {argument}"
