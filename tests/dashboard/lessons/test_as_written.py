"""TeX, comments, commas, encodings and folders, as lecturers have them."""

import re
from html import unescape

import pytest

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE, load_catalogue, load_lessons, read_file, read_lesson

HEAD = "# T\n## S\n"


def read(text):
    """The HTML, the characters that a student sees, and the remarks."""
    lesson = read_lesson(HEAD + text)
    slide = lesson.steps[0].slides[0]
    html = str(slide.html(slide.settings))
    return html, "".join(unescape(re.sub("<[^>]*>", "", html)).split()), lesson.remarks


@pytest.mark.parametrize("around", ["{}", "$${}$$", "So\n$$\n{}\n$$", "\\[\n{}\n\\]", "So\n{}", "So $$\n{}\n$$"])
@pytest.mark.parametrize("name", ["align", "align*", "aligned", "split", "eqnarray", "matrix"])
def test_rows_and_columns(around, name):
    tex = f"\\begin{{{name}}}\na &= b \\label{{eq:a}} \\\\[2pt]\nc &< d \\nonumber\n\\end{{{name}}}"
    html, seen, remarks = read(around.format(tex))
    assert (seen.removeprefix("So"), html.count("<mtr"), html.count("<mtd"), remarks) == ("a=bc<d", 2, 4, ())


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        (r"\(\lambda_k\) \[x^2\]", "λkx2"),
        (r"2$\pi$, $\times$2, 2$x$, $ \pi $", "2π,×2,2x,π"),
        (r"$5 and $\pi$", "$5andπ"),
        (r"$a<b \& \text{a < b & <i>}$", "a<b&a<b&<i>"),
        (r"$\text{if $x_{1}$ is 5\%}$", "ifx1is5%"),
        (r"\begin{equation} a \tag{3} \end{equation}", "a(3)"),
        (r"\begin{gather} a \\ b \end{gather}", "ab"),
        (r"$$a \\ b$$", "ab"),
        (r"$\big\| x \Big\}$", "‖x}"),
        ("$$\n\na\n\n$$", "a"),
        (r"$\binom{n}{k}_1^2$", "(nk)12"),
        (r"$\begin{cases} 1 & x<0 \\ 0 & \text{else} \end{cases}$", "{1x<00else"),
        (r"$\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^2$", "(1234)2"),
        ("So\n\\[\na\n=\nb\n- c\n\\]", "Soa=b−c"),
        ("> \\begin{align}\n> a &= b % why\n> \\end{align}", "a=b"),
    ],
)
def test_tex_is_typeset(text, seen):
    assert "<math" in read(text)[0] and read(text)[1:] == (seen, ())


@pytest.mark.parametrize("text", ["$5 and $10", "$5-$10", "5$ or 6$", "5$/10$", r"see \[1\] \(or not\)", r"`\(x\)`"])
def test_what_is_no_formula_stays_text(text):
    assert "<math" not in read(text)[0] and not read(text)[2]


@pytest.mark.parametrize(
    "tex", [r"\oops", r"\mathbf{\oops}", "{a", "a}", r"\frac{a}", "a & b", r"\left( a", r"\begin{foo}a\end{foo}", "x^"]
)
def test_a_refused_formula_is_named_and_shown_as_typed(tex):
    html, seen, (remark,) = read(f"<!--\n\n-->\n$a\n+b$\n${tex}$")
    assert remark.startswith("line 8: the formula") and "<code>" in html and seen == "a+b" + tex.replace(" ", "")


@pytest.mark.parametrize(
    "text",
    [r"$\alpha", r"\(x^2", "$$ a", r"\begin{align} a", "## On $x$", "| $|x|$ |\n|-|-|-|", r"$\text{a {b}}$", "<!-- a"],
)
def test_what_is_left_over_is_named(text):
    assert read(text)[2][0].startswith("line 3: ")


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("a\n<!--\n\n```set\nN = 5\n```\n## Old\n-->\nb", "a\nb"),
        ("a <!-- `x\n\n```\n --> b", "a  b"),
        ("<!-- x --> ## Two <!-- y -->", "## Two"),
        ("- a\n\n    <!-- x\n\n    y -->\n- b", "- a\n\n- b"),
        ("```recap\na <!-- x\n\ny -->\n```", "```recap\na\n```"),
    ],
)
def test_a_comment_is_as_if_it_were_not_there(text, same):
    assert read_lesson(HEAD + text) == read_lesson(HEAD + same)


@pytest.mark.parametrize("text", ["`<!--` a `-->`", "```html\n<!-- a -->\n```", "\n    <!-- a -->", r"\<!-- a -->"])
def test_a_comment_in_code_is_text(text):
    assert read(text)[1:] == ("<!--a-->", ())


def test_a_fault_below_a_comment_keeps_its_line():
    with pytest.raises(ValueError, match="line 7: N"):
        read("<!--\r\n\r\n-->\r\n```set\r\nN = 0\r\n```")


def test_a_comma_in_a_list():
    lesson = read_lesson(HEAD + "```set\nalphas = 0,5\ntimes = 0.1,0.2\nphi = 0,5\n```")
    (remark,) = lesson.remarks
    assert lesson.steps[0].slides[0].settings.alphas == (0, 5) and re.match("line 4: .* 2 numbers 0 and 5", remark)


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        *((words, "Windows-1252") for words in ("„groß“", "Größe", "« été\xa0»", "it’s 5°", "Perché è così?", "Muñoz")),
        *((words, "Windows-1251") for words in ("Привет", "Відповідь: похибка зросте")),
        *(("Привет", encoding) for encoding in ("KOI8-R", "UTF-16-LE", "UTF-16-BE", "UTF-32-LE", "UTF-32-BE")),
    ],
)
def test_a_guessed_encoding(words, encoding, tmp_path):
    (tmp_path / "a.md").write_bytes((HEAD + words).encode(encoding))
    remarks = []
    assert read_file(tmp_path / "a.md", remarks.append) == read_lesson(HEAD + words)
    assert len(remarks) == 1 and encoding in remarks[0]


def test_one_word_in_a_long_lesson_decides_its_encoding(tmp_path):
    text = HEAD + "Some words. " * 60 + "Привет " + "More words. " * 2000
    (tmp_path / "a.md").write_bytes(text.encode("koi8-r"))
    assert read_file(tmp_path / "a.md") == read_lesson(text)


def test_damaged_utf8_is_no_other_encoding(tmp_path):
    (tmp_path / "a.md").write_bytes((HEAD + "φ\n").encode() + b"\xe9")
    with pytest.raises(ValueError, match="line 4: this is no text"):
        read_file(tmp_path / "a.md")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    return tmp_path


def test_files_passed_over_and_names_used_twice(folder):
    named = ["2-a.md", "3-A.md", "b.md.txt", "c.markdown", "d.docx", "old/e.md"]
    for name in [*named, "1-a.md", "zeros.md", "f.png", ".g.md", ".git/h.md", "README.txt"]:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(HEAD)
    (folder / "README.md").write_text("My lessons")
    assert [remark.split()[0].rstrip(":").replace("\\", "/") for remark in load_catalogue().remarks] == named
    lessons, faults = load_lessons()
    assert lessons["zeros"].title == "T" and not faults


@pytest.mark.parametrize(
    "command", ["check-lessons", "serve --lessons", "handout zeros -o x --lessons", "marks . --lessons"]
)
def test_a_folder_with_no_lesson(command, folder):
    (folder / "12-phi.md.txt").write_text(HEAD)
    with pytest.raises(SystemExit, match=r"no lesson in .*\n12-phi.md.txt was passed over"):
        main([*command.split(), str(folder)])


def test_a_remark_does_not_stop_the_course(folder, monkeypatch, capsys):
    monkeypatch.setattr("mpoint_dashboard.export.Handout.of_lesson", lambda *_, **__: None)
    monkeypatch.setattr("mpoint_dashboard.cli.handout.write_course", lambda *_: None)
    (folder / "a.md").write_bytes((HEAD + r"é $\oops$").encode("cp1252"))
    main(["handout", "--course", "-o", str(folder / "out")])
    assert re.search(r"Windows-1252.*\n.*oops.*\nwrote", capsys.readouterr().out)
