"""Finds labs: ours, a department's folders (`HYDROLAB_LABS`) and packages (entry point `hydrolab.labs`)."""

import importlib
import importlib.util
import os
import sys
from collections.abc import Callable
from functools import cache, partial
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType

from problems.engine.lab import Lab
from problems.errors import ProblemError
from problems.texts import LANGUAGES


def _lab_folders(parent: Path) -> list[Path]:
    return sorted(module.parent for module in parent.glob("*/__init__.py"))


def _import_folder(folder: Path) -> ModuleType:
    name = f"hydrolab_lab_{folder.name.replace('-', '_')}"
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    assert spec
    assert spec.loader
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@cache
def _loaders() -> dict[str, Callable[[], ModuleType]]:
    """A lab's id is the name of its folder or entry point, so one lab loads without the others."""
    found: list[tuple[str, Callable[[], ModuleType]]] = [
        (folder.name, partial(importlib.import_module, f"problems.labs.{folder.name}"))
        for folder in _lab_folders(Path(__file__).parent.parent / "labs")
    ]
    for parent in filter(None, os.environ.get("HYDROLAB_LABS", "").split(os.pathsep)):
        if not Path(parent).is_dir():
            raise ProblemError("no-labs-folder", folder=parent)
        folders = [Path(parent).resolve()] if Path(parent, "en.toml").exists() else _lab_folders(Path(parent))
        found += [(folder.name, partial(_import_folder, folder)) for folder in folders]
    found += [(point.name, point.load) for point in entry_points(group="hydrolab.labs")]

    loaders: dict[str, Callable[[], ModuleType]] = {}
    for name, loader in found:
        if loaders.setdefault(name.replace("_", "-"), loader) is not loader:
            raise ProblemError("lab-twice", lab=name)
    return loaders


def lab_ids() -> list[str]:
    return list(_loaders())


@cache
def get_lab(lab_id: str) -> Lab:
    if lab_id not in _loaders():
        raise ProblemError("unknown-lab", lab=lab_id)
    try:
        lab: Lab = _loaders()[lab_id]().LAB
        if lab.id != lab_id:
            raise ValueError(f"its id is {lab.id}, so its folder must have that name")
        _ = lab.conditions  # compiles every formula, so that an author's slip shows now
        if missing := [code for code in LANGUAGES if not (lab.folder / f"{code}.toml").exists()]:
            raise ValueError(f"it has no {missing[0]}.toml")
    except ValueError as error:
        raise ProblemError("broken-lab", lab=lab_id, reason=error) from error
    return lab


def labs() -> list[Lab]:
    """Every lab, in the order of the source courses."""
    return sorted(map(get_lab, _loaders()), key=lambda lab: lab.source)
