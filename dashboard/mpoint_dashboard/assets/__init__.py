"""Style sheets and the few scripts. They handle the pointer, the address and files, and no mathematics."""

from functools import cache
from importlib.resources import files


@cache
def asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")
