import pytest

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE, read_file, read_lesson

CLEAN = """# Café

## One

```set
N = 33
rho0 = 5
```

> How large is the error?

### Answer

It is {error}.

```check
error < 1e-3
```
"""


def html(text):
    (slide,) = read_lesson(f"# T\n## S\n{text}").steps[0].slides
    return slide.html(slide.settings)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("```", "~~~"),
        ("```set", "``` Set"),
        ("### Answer", "### answer:"),
        ("### Answer", "###Answer"),
        ("### Answer\n\nIt", "#### Answer: It"),
        ("## One", "##\xa0One ##"),
        ("## One", "One\n---"),
        ("N = 33", "N: 33"),
        ("N = 33", "# the nodes\n  n=33  # enough"),
        ("rho0 = 5", "rho0 = 5 // near the spectrum"),
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n\n", "\n"),
    ],
)
def test_as_people_type_it(old, new):
    assert read_lesson(CLEAN.replace(old, new)) == read_lesson(CLEAN)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_as_people_save_it(encoding, tmp_path):
    (tmp_path / "a.md").write_bytes(CLEAN.encode(encoding))
    assert read_file(tmp_path / "a.md") == read_lesson(CLEAN)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"$\frac{a}{N}$", "<mfrac>"),
        ("$$\n\\|u\\| < 1 * 2\n$$", '<span class="display"><math'),
        ("$5 or $6", "$5 or $6"),
        (r"\frac{a}{N} and {a}", r"\frac{a}{N} and {a}"),
        ("```python\nd = {speed}  # ## no step\n## nor this\n```", "d = {speed}"),
        ("N is {N}, <em>really</em>", "N is <b>64</b>, <em>really</em>"),
    ],
)
def test_text(text, shown):
    assert shown in html(text)


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script><img src=x onerror=alert(1)>",
        '<a href="javascript:alert(1)">a</a><button data-do="alert">',
        r"$\text{<img src=x onerror=alert(1)>} \href{javascript:alert(1)}{x}$",
        r'$\color{red" onclick="alert(1)}{x} \style{background:url(alert)}{y}$',
    ],
)
def test_nothing_in_a_lesson_can_act(text):
    tags = [tag.partition(">")[0] for tag in html(text).split("<")[1:]]
    assert not any("alert" in tag or tag.startswith(("script", "button")) for tag in tags)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("```set\n\nN = 0\n```", "line 5: N: 0 is outside"),
        ("```set\nN = 5\nspeed = 3\n```", "line 5: speed: there is no such"),
        ("text\n{speed}", "line 4: “speed” is none of"),
        ("```check\nerror is small\n```", "line 4: the check .* is not like"),
        ("```check\nverdict < 3\n```", "line 4: the check"),
        ("```set\nN = 5\n", "line 3: this set block is never closed"),
        ("```settings\nN = 5\n```", "line 3: .* is it set"),
        ("\n    ```set\n    N = 5\n    ```", "line 4: a block starts"),
        ("```show\nplots = eror\n```", "line 4: “eror” is none of"),
        ("```predict\n[ ] a\n[ ] b\n```\n### Answer", "line 3: a prediction is either"),
        ("```predict\nbetween 1 and 2\n```", "line 3: a prediction needs"),
        ("```task\nerror < 1\n```", "line 3: a task needs"),
    ],
)
def test_a_fault_is_named_with_its_line(text, message):
    with pytest.raises(ValueError, match=message):
        read_lesson(f"# T\n## S\n{text}")


def test_a_teachers_folder_is_checked(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    (tmp_path / "broken.md").write_text("nothing")
    task = "```task\nN > 9\n```\n```solution\nN = 3\n```\n$\\oops$"
    (tmp_path / "mine.md").write_text(CLEAN.replace("1e-3", "1e-9").replace("> How", f"{task}\n\n> How"), "utf-8")
    with pytest.raises(SystemExit) as report:
        main(["check-lessons", str(tmp_path)])
    for words in (
        "broken.md, line 1: a lesson needs",
        "mine.md, line 16: the formula",
        "mine, step 1: error < 1e-9 does not hold",
        "met from the start",
        "solution misses N > 9",
    ):
        assert words in str(report.value)
