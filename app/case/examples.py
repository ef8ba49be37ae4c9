"""The shipped cases."""

from importlib.resources import files

from ...common.errors import require_choice


def _texts() -> dict[str, str]:
    found = sorted(
        (file for file in files("racelife.examples").iterdir() if file.name.endswith(".toml")),
        key=lambda file: file.name,
    )
    return {file.name.removesuffix(".toml"): file.read_text(encoding="utf-8") for file in found}


def example_names() -> dict[str, str]:
    """Each name, with the first line of its file."""
    return {name: text.partition("\n")[0].removeprefix("# ") for name, text in _texts().items()}


def example_text(name: str) -> str:
    """The text of one case.

    Args:
        name: one of `example_names`.
    """
    texts, name = _texts(), name.removesuffix(".toml")
    require_choice(name, texts, "example")
    return texts[name]
