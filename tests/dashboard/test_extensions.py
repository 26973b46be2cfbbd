"""The dashboard stands without its extensions, and no files import each other in a circle."""

import os
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

import mpoint
import mpoint_dashboard

ALONE = """
import mpoint_dashboard
from mpoint_dashboard import Explorer
from mpoint_dashboard.page import page

print(mpoint_dashboard.__file__)
app = Explorer(lesson="circle")
assert "Commit" in str(app.__panel__().opening) or "Predict" in str(app.__panel__().opening)
assert Explorer(N=8).errors().error.min() < 1e-12
dashboard = page()._render_items["dashboard"][0]
assert "Accurate" in dashboard.opening["html.verdict"]
"""


@pytest.mark.slow
def test_the_dashboard_works_with_the_classroom_and_homework_deleted(tmp_path):
    left_out = shutil.ignore_patterns("classroom", "homework", "__pycache__")
    shutil.copytree(Path(mpoint_dashboard.__file__).parent, tmp_path / "mpoint_dashboard", ignore=left_out)
    paths = os.pathsep.join([str(tmp_path), str(Path(mpoint.__file__).parents[1])])
    run = subprocess.run(
        [sys.executable, "-c", ALONE],
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    assert run.stdout.startswith(str(tmp_path))


def test_no_files_import_each_other_in_a_circle_even_for_types():
    graph = grimp.build_graph("mpoint", "mpoint_dashboard", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    in_order = list(TopologicalSorter(imports).static_order())  # a CycleError names the circle
    assert len(in_order) > 100
