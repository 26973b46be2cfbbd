"""Where Pyodide comes from: its official address, or a copy of a local folder."""

import hashlib
import io
import json
import re
from collections.abc import Iterable
from email import message_from_bytes
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

VERSION = "314.0.8"
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
LOCK = "pyodide-lock.json"  # lists each package's file, checksum, imports and needs

Package = dict[str, Any]  # an entry of that list


class LocalCopy:
    """The runtime in a folder, with numpy and those of the `imports` that it has."""

    def __init__(self, folder: Path, imports: Iterable[str]):
        self._folder = folder
        for name in (*RUNTIME, LOCK):
            if not (folder / name).is_file():
                raise OSError(f"{folder} has no {name}: unpack Pyodide {VERSION} there")
        try:
            self._lock = json.loads((folder / LOCK).read_bytes())
            self._available = self._packages_in_folder()
        except (LookupError, TypeError, json.JSONDecodeError, BadZipFile) as error:
            raise ValueError(f"a file in {folder} is damaged: {error}") from None
        self._taken: dict[str, Package] = {}
        if not self._take_for("numpy"):
            raise OSError(f"{folder} has no wheel of numpy for {self._platform}")
        self.missing = [name for name in imports if not self._take_for(name)]

    def files(self) -> dict[str, bytes]:
        files = {name: (self._folder / name).read_bytes() for name in RUNTIME}
        for package in self._taken.values():
            name = package["file_name"]
            if "sha256" in package:
                files[name] = (self._folder / name).read_bytes()
            else:  # the lecturer has added it
                files[name] = _without_tests(self._folder / name)
                package["sha256"] = hashlib.sha256(files[name]).hexdigest()
        lock = json.dumps(self._lock | {"packages": self._taken})
        return files | {LOCK: lock.encode()}

    @property
    def _platform(self) -> str:
        return f"{self._lock['info']['abi_version']}_wasm32"

    def _packages_in_folder(self) -> dict[str, Package]:
        """Those of the list that are there, and wheels that the lecturer has added."""
        packages = {
            name: package
            for name, package in self._lock["packages"].items()
            if (self._folder / package["file_name"]).is_file()
        }
        listed = {package["file_name"] for package in packages.values()}
        for wheel in sorted(self._folder.glob("*.whl")):
            can_run = wheel.stem.endswith(("none-any", self._platform))
            if can_run and wheel.name not in listed:
                package = _described(wheel)
                packages[package["name"]] = package
        return packages

    def _take_for(self, imported: str) -> bool:
        """Whether a package here has this module. It is then taken, with what it needs."""
        for name, package in self._available.items():
            if imported in package["imports"]:
                self._take(name)
                return True
        return False

    def _take(self, name: str) -> None:
        if name in self._taken:
            return
        package = self._available[name]
        needs = [
            each for each in map(_key, package["depends"]) if each in self._available
        ]
        self._taken[name] = package | {"depends": needs}
        for each in needs:
            self._take(each)


def _described(wheel: Path) -> Package:
    name, version, *_ = wheel.name.split("-")
    with ZipFile(wheel) as contents:
        paths = contents.namelist()
        record = next(each for each in paths if each.endswith(".dist-info/METADATA"))
        needs = message_from_bytes(contents.read(record)).get_all("Requires-Dist", [])
    modules = {path.partition("/")[0].removesuffix(".py") for path in paths}
    return {
        "name": _key(name),
        "version": version,
        "file_name": wheel.name,
        "install_dir": "site",
        "package_type": "package",
        "imports": sorted(filter(str.isidentifier, modules)),
        "depends": [each for each in needs if "extra" not in each.partition(";")[2]],
    }


def _without_tests(wheel: Path) -> bytes:
    """They are a third of numpy. Pyodide's own wheels come without them too."""
    packed = io.BytesIO()
    with ZipFile(wheel) as whole, ZipFile(packed, "w") as part:
        for entry in whole.infolist():
            if "/tests/" not in entry.filename:
                part.writestr(entry, whole.read(entry))
    return packed.getvalue()


def _key(requirement: str) -> str:
    """ "scikit-fem" for "Scikit_FEM>=9"."""
    name = re.split(r"[^\w.-]", requirement)[0]
    return re.sub(r"[-_.]+", "-", name).lower()
