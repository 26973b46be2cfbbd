import csv
import html
import io
import json
import os
import quopri
import re
import struct
import textwrap
import zipfile
import zlib
from email.message import EmailMessage
from multiprocessing.pool import ThreadPool
from types import SimpleNamespace

import pytest
from cases import ROOT

from mpoint_dashboard.cli import main
from mpoint_dashboard.homework import download, judge, marks
from mpoint_dashboard.homework.handin import pieces_of, read_hand_in
from mpoint_dashboard.homework.submissions import OTHER_TEXT
from mpoint_dashboard.lessons import FOLDER_VARIABLE, load_lessons, read_lesson

DOCUMENTED = re.findall(r"```json\n(.*?)```", (ROOT / "docs/homework.md").read_text("utf-8"), re.DOTALL)[0]
# Version 1 answers a course that never changes.
SAMPLE = re.sub(r'"edition":"\w+",', "", DOCUMENTED).replace('"version":2', '"version":1')
LESSONS = load_lessons()[0]


def hand_in(name="Student A", task=None, **changes):
    data = json.loads(SAMPLE) | {"name": name, "id": name} | changes
    data["steps"][-1] |= task or {}
    return json.dumps(data)


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return data.getvalue()


@pytest.fixture
def mark(tmp_path, capsys):
    def write_and_mark(files):
        for name, contents in files.items():
            (file := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        main(["marks", str(tmp_path), "-o", str(tmp_path / "marks.csv")])
        return list(
            csv.DictReader(io.StringIO((tmp_path / "marks.csv").read_text("utf-8-sig")))
        ), capsys.readouterr().out

    return write_and_mark


@pytest.fixture
def no_process(monkeypatch):
    """A process takes seconds to start."""
    monkeypatch.setattr(judge.multiprocessing, "get_context", lambda _: SimpleNamespace(Pool=ThreadPool))


def wrapped(joint):
    return joint.join(textwrap.wrap(SAMPLE, 7))


@pytest.mark.parametrize(
    "pasted",
    [
        f"Dear lecturer, 1 < 2:\n{SAMPLE}\nThanks {{}}",
        wrapped("\r\n"),
        wrapped(" "),
        wrapped("\n> "),
        wrapped("\u200b"),
        re.sub(r'"([^"]*)"', r"“\1”", SAMPLE),
        "<p>" + "<br />&nbsp;".join(f'<span class="a">{html.escape(x)}</span>' for x in textwrap.wrap(SAMPLE, 30)),
    ],
)
def test_it_survives_a_text_box(pasted):
    assert list(map(read_hand_in, pieces_of(pasted))) == [read_hand_in(SAMPLE)]


def test_a_download_as_course_sites_leave_it(mark, no_process):
    inner = zipped({"work": hand_in("Student C"), "__MACOSX/._work": "x"})
    rows, said = mark(
        {
            "one/renamed.pdf": hand_in(),
            "one/renamed (1).pdf": hand_in(),
            "unicode.txt": hand_in("Student B").encode("utf-16"),
            "all.zip": zipped({"c/inner.zip": inner, "both.txt": hand_in("=D()") + hand_in("Student E\ud800")}),
            "cut.txt": SAMPLE[:-30],
            "nested.txt": '{"mpoint":"homework","steps":' + "[" * 50_000,
            "kinds.txt": hand_in(task={"hints": "many"}),
            "photo.jpg": bytes(range(256)),
            "sheet.xlsx": zipped({"[Content_Types].xml": ""}),
            "other.txt": hand_in(lesson="other", title="Other"),
            "future.txt": hand_in(version=3),
            "huge.txt": SAMPLE + " " * 1_000_000,
            "broken.zip": inner[:60],
            "bomb.zip": zipped({"zeros": bytes(21_000_000)}),
            "deep.zip": zipped({"2": zipped({"3": zipped({"4": inner})})}),
        }
    )
    marked = [row for row in rows if row["score"]]
    assert [row["name"] for row in marked] == ["'=D()", *(f"Student {letter}" for letter in "AABCE")]
    assert {(row["predictions right"], row["met with hints"], row["score"]) for row in marked} == {("1", "1", "40")}
    reasons = {row["file"]: row["remarks"] for row in rows if not row["score"]}
    expected = {
        "future.txt": "version 3, and this mpoint reads up to 2",
        "deep.zip/2/3/4": "inside 3 zips",
        "cut.txt": "cannot be read to the end",
        "nested.txt": "cannot be read to the end",
        "kinds.txt": "the “hints” of its hand-in",
        "broken.zip": "cannot be unzipped",
        "photo.jpg": "no hand-in was found",
        "sheet.xlsx": "spreadsheet or slides",
        "other.txt": "no lesson “other” here",
        "huge.txt": "more than 1 MB",
        "bomb.zip/zeros": "more than 20 MB",
    }
    assert reasons.keys() == expected.keys()
    for file, words in expected.items():
        assert words in reasons[file]
        assert f"{file}: {reasons[file]}" in said


def test_a_crowded_inner_zip_costs_the_others_nothing(mark, no_process):
    crowded = zipped({str(k): "" for k in range(download.MOST_INNER_ENTRIES + 5)})
    repeating = zipped(dict.fromkeys("xy", SAMPLE * 300))
    rows, said = mark({"all.zip": zipped({"a.zip": crowded, "r.zip": repeating, "b.txt": SAMPLE})})
    assert "all.zip/r.zip holds more than 500 hand-ins" in said
    assert "all.zip/a.zip: it holds too much, so its last 5 files" in said
    assert [row["score"] for row in rows if row["file"] == "all.zip/b.txt"] == ["40"]


@pytest.mark.parametrize(
    ("task", "outcome"),
    [
        ({"hints": 0}, "met unaided"),
        ({"shown": True}, "shown"),
        ({"settings": None, "met": True}, "not tried"),
        ({"settings": {"nodes": 8}, "met": True}, "not met"),
        ({"settings": {"nodes": 8, "pole": 0.28}}, "not met"),  # which would meet it, but is no control
        ({"settings": {"nodes": 10**400}}, "not checked"),
        ({"step": 9}, "met with hints"),
        ({"title": "Gone"}, "not tried"),
    ],
)
def test_a_task_is_recomputed(mark, no_process, task, outcome):
    (row,), _ = mark({"a": hand_in(task=task)})
    assert f"step 3: {outcome};" in row["steps"] and row["tasks met"] == str(int(outcome.startswith("met")))


@pytest.mark.parametrize("name", LESSONS)
def test_each_solution_of_the_course_gets_its_mark(name):
    for step in LESSONS[name].steps:
        if step.task:
            settings = json.loads(json.dumps({key: getattr(step.task.solution, key) for key in step.own_keys}))
            assert judge.is_met(step, settings) and not judge.is_met(step, {})


def test_one_weights_control_frees_no_other_weight():
    text = "# T\n## S\n```show\ncontrols = alpha1\n```\n```task\nstart < 0.5\n```\n```solution\nalphas = 20, 0.3\n```"
    (step,) = read_lesson(text).steps
    assert judge.is_met(step, {"alphas": [20, 0.3]}) and not judge.is_met(step, {"alphas": [0.5, -5]})


def who(rows):
    return [(row["student"], row["id"], row["score"]) for row in rows]


ATTEMPT = "attempt_2027-01-02-09-00-00"


@pytest.mark.parametrize("is_zipped", [False, True])
@pytest.mark.parametrize(
    ("path", "typed", "student", "id"),
    [
        ("Student Ü_481516_assignsubmission_file/work.txt", "Student Ü", "Student Ü", "481516"),
        ("Student U\u0308_7_assignsubmission_onlinetext_/onlinetext.html", "Student Ü", "Student Ü", "7"),
        ("week 1/Student B_7_assignsubmission_file_c_1_234_work.txt", "Student B", "Student B", "7"),
        ("Student B_7_assignsubmission_file/Student C_8_assignsubmission_file/a", "Student B", "Student B", "7"),
        ("2026_2027_maths/Student B_7_assignsubmission_file/a", "Student B", "Student B", "7"),
        ("bstudent_10234_5551_work_1_2345_a.txt", "Student B", "bstudent", "10234"),
        ("bstudent_10234_5551_work_2027-01-02-09-00-00.txt", "Student B", "bstudent", "10234"),
        ("bstudent_LATE_10235_5552_work.txt", "Student B", "bstudent", "10235"),
        ("müllerb_10235_text.html", "B. Müller", "müllerb", "10235"),
        ("LATE_anon_x7Kq2_5551_work.txt", "Student A", "Student A", "x7Kq2"),
        (f"Week 1_bstudent_{ATTEMPT}_work.txt", "Student B", "Student B", "bstudent"),
        (f"Week 1_bstudent_{ATTEMPT}_C_8_assignsubmission_file.txt", "Student B", "Student B", "bstudent"),
        (f"gradebook_M1_Race_2027-01-03-09-00-00/Race_efox_{ATTEMPT}_a", "Ed Fox", "Ed Fox", "efox"),
        ("student_b10234_question_771_5551_work.txt", "Student B", "student_b", "10234"),
        ("Participant_7_assignsubmission_file/a", "Student A", "Participant", "7"),
        ("work_2027_01_02.txt", "Student A", "Student A", ""),
    ],
)
def test_a_course_site_names_the_student(mark, no_process, is_zipped, path, typed, student, id):
    files = {path: hand_in(typed)}
    (row,), _ = mark({"all.zip": zipped(files)} if is_zipped else files)
    assert list(row.items())[-4:] == [("remarks", ""), ("student", student), ("id", id), ("score", "40")]


@pytest.mark.parametrize("word", ["attempt", "intento"])
def test_blackboards_receipt_gives_the_name_and_no_row(mark, no_process, word):
    attempt = ATTEMPT.replace("attempt", word)
    rows, _ = mark(
        {
            f"Week 1_b_student_{attempt}.txt": "Name: Student B (b_student)\nAssignment: Week 1",
            f"Week 1_b_student_{attempt}_work.txt": hand_in("Student B"),
            f"Week 1_c_student_{attempt}.txt": f"Name: Student C (c_student)\n\n<p>{hand_in('Student C')}</p>",
            f"Week 1_d_{attempt}.txt": "Name: Student D (d)\n",
            f"Week 1_d_{attempt}_work.pdf": "%PDF-1.7",
        }
    )
    assert who(rows) == [("Student B", "b_student", "40"), ("Student C", "c_student", "40"), ("Student D", "d", "")]
    assert [row["remarks"] for row in rows] == ["", "", "it is a PDF, which mpoint does not read"]


@pytest.mark.parametrize("name", ["{0}/work.txt", "{0}_{1}_assignsubmission_file/work.txt", "{0}_{1}_555_work.txt"])
@pytest.mark.parametrize(("copy", "words"), [(hand_in(), "same hand-in"), (hand_in(saved="2027"), "same browser")])
def test_two_submitters_are_never_merged(mark, no_process, name, copy, words):
    files = [name.format("c", 1), name.format("d", 2)]
    rows, _ = mark(dict(zip(files, [hand_in(), copy], strict=True)))
    assert [(row["file"], row["score"]) for row in rows] == [(file, "40") for file in files]
    for row, other in zip(rows, reversed(files), strict=True):
        assert row["remarks"].endswith(f"{words} is also in {other}")


def test_one_submitters_later_work_replaces_the_earlier(mark, no_process):
    files = {"a_1_501_z.txt": hand_in(why="Later", saved="2027"), "a_1_502_y.txt": hand_in(), "a_1_503_x.pdf": "%PDF"}
    (row,), _ = mark(files)
    assert row["why"] == "Later"
    assert "replaces the earlier a_1_502_y.txt; of a_1_503_x.pdf: it is a PDF" in row["remarks"]


def test_namesakes_get_a_remark_unless_ids_tell_them_apart(mark, no_process):
    names = ["a", "b", "sam_1_555_a", "sam_2_556_a"]
    rows, _ = mark({name: hand_in("Sam", id=name) for name in names})
    remarks = {row["file"]: row["remarks"] for row in rows}
    assert [remarks[name] for name in names] == ["the same name is also in b", "the same name is also in a", "", ""]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_forms_export(mark, no_process, delimiter, encoding):
    table = [
        ["Homework 1"],
        ["ID", "Email", "First name", "Surname", "Paste your work, please"],
        ["1", "b@example.org", "Student", "Ä", "It would not save"],
        ["2", "c@example.org", "Student", "A", SAMPLE],
        [],
        ["3", "d@example.org", "Student", "D", SAMPLE],
    ]
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(table)
    rows, _ = mark({"form.csv": text.getvalue().encode(encoding)})
    assert who(rows) == [
        ("Student A", "c@example.org", "40"),
        ("Student D", "d@example.org", "40"),
        ("Student Ä", "b@example.org", ""),
    ]
    assert rows[0]["remarks"] == "the same hand-in is also in form.csv/row 6"


def mail(sender="Student Ä <u@example.org>", body="Hello", cte="quoted-printable", attached=None):
    message = EmailMessage()
    message["From"] = sender
    message.set_content(body, cte=cte)
    message.add_alternative(f"<p>{html.escape(body)}</p>", subtype="html", cte=cte)
    if attached:
        message.add_attachment(attached, "application", "octet-stream", filename="wörk")
    return message


def docx(text):
    runs = [f"<w:r><w:t>{html.escape(piece)}</w:t></w:r>" for piece in textwrap.wrap(text, 9)]
    deleted = "<w:del><w:r><w:delText>oops</w:delText></w:r></w:del>"
    return zipped({"[Content_Types].xml": "", "word/document.xml": f"<w:p>{deleted.join(runs)}</w:p>"})


@pytest.mark.parametrize(
    "options",
    [{"body": SAMPLE}, {"body": SAMPLE, "cte": "base64"}, {"attached": SAMPLE.encode()}, {"attached": docx(SAMPLE)}],
)
def test_mail(mark, no_process, options):
    rows, _ = mark({"a.eml": mail(**options).as_bytes()})
    assert (who(rows), rows[0]["remarks"]) == ([("Student Ä", "u@example.org", "40")], "")


@pytest.mark.parametrize("is_forwarded", [False, True])
def test_several_mails_in_one_file(mark, no_process, is_forwarded):
    mails = [mail("B <b@example.org>", SAMPLE), mail("C <c@example.org>", SAMPLE)]
    data = b"\n".join(each.as_bytes(unixfrom=True) for each in mails)
    if is_forwarded:
        outer = EmailMessage()
        for each in mails:
            outer.add_attachment(each)
        data = outer.as_bytes()
    rows, _ = mark({"class": data})
    assert who(rows) == [("B", "b@example.org", "40"), ("C", "c@example.org", "40")]


IN_RTF = re.sub(r"[\\{}]", r"\\\g<0>", SAMPLE)
RTF = r"{\rtf1\ansi{\fonttbl\f0\fswiss Helvetica;}{\*\expandedcolortbl;;}\f0\fs24 \cf0 %s}"


@pytest.mark.parametrize(
    "saved",
    [
        docx(SAMPLE),
        zipped({"mimetype": "", "content.xml": f"<text:p>{html.escape(SAMPLE)}</text:p>"}),
        RTF % IN_RTF.replace("\n", "\\\n"),
        RTF % IN_RTF.replace('"', r"\'93").replace("\n", "\r\n\\par "),
        RTF % IN_RTF.replace('"', r"\uc0\u8221 ").replace(",", r",}{\*\bkmkstart a}{\lang1033 "),
        RTF % IN_RTF.replace('"', '\\u8221"'),
        quopri.encodestring(SAMPLE.replace('"', "”").encode()),
    ],
    ids=["docx", "odt", "TextEdit", "WordPad", "Word", "Pandoc", "quoted-printable"],
)
def test_as_an_editor_saves_it(mark, no_process, saved):
    (row,), _ = mark({"work": saved})
    assert (row["why"], row["score"], row["remarks"]) == ("Ten nodes gain a digit.", "40", "")


def test_a_zip_that_does_not_say_that_its_names_are_utf_8(mark, no_process):
    data = zipped({"M??ller_1_assignsubmission_file/a": SAMPLE})
    rows, _ = mark({"all.zip": data.replace(b"M??ller", "Müller".encode())})
    assert who(rows) == [("Müller", "1", "40")]


def test_names_that_the_locale_cannot_spell(mark, no_process, tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("lessons")
    monkeypatch.setenv(FOLDER_VARIABLE, str(folder))
    (folder / os.fsdecode(b"w\xe4rme.md")).write_text("# Heat\n## S\n")
    work = hand_in(title="Heat")
    (row,), _ = mark({os.fsdecode(b"m\xfcller_1_555_a"): work})
    assert (row["student"], row["lesson"]) == ("müller", "w\ufffdrme")


def test_the_version_says_which_course_is_answered(mark, no_process):
    name, lesson = next(iter(LESSONS.items()))
    work = {"version": 2, "lesson": name, "title": lesson.title, "steps": []}
    hand_ins = [
        json.dumps(json.loads(DOCUMENTED) | work | {"id": each, "name": each, "edition": each})
        for each in (lesson.edition, "other")
    ]
    rows, _ = mark({"a": "".join(hand_ins)})
    assert ["have changed" in row["remarks"] for row in rows] == [False, True]
    assert rows[0]["tasks"] == str(sum(bool(step.task) for step in lesson.steps))


@pytest.mark.slow
def test_a_file_that_takes_too_long_is_stopped(mark, monkeypatch):
    monkeypatch.setattr(judge, "SECONDS_FOR_A_FILE", 1e-6)
    rows, said = mark({"a": hand_in() + hand_in("Student B")})
    assert [(row["tasks met"], row["score"]) for row in rows] == 2 * [("0", "")]
    assert "take too long" in said and "used up its time" in said and not judge.multiprocessing.active_children()


def test_a_failure_leaves_the_old_table(mark, no_process, tmp_path, monkeypatch):
    with pytest.raises(SystemExit, match="holds no hand-in"):
        mark({"marks.csv": "old"})
    monkeypatch.setattr(marks, "as_csv", lambda _: "\ud800")
    with pytest.raises(SystemExit):
        mark({"a": SAMPLE})
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"marks.csv": "old", "a": SAMPLE}


@pytest.mark.parametrize("is_zipped", [False, True])
def test_a_wrong_upload_gets_a_row_that_says_what_it_is(mark, no_process, is_zipped):
    template = ROOT / "dashboard/mpoint_dashboard/export/templates/handout/file.html"
    files = {
        "A_1_assignsubmission_file/work.txt": hand_in("A"),
        "A_1_assignsubmission_file/~$work.docx": b"\x05A",
        "B_2_assignsubmission_file/~$work.docx": b"\x05B",
        "C_3_assignsubmission_file/circle.html": "<html>" + template.read_text("utf-8") + " " * download.LARGEST_TEXT,
        "__MACOSX/A_1_assignsubmission_file/._work.txt": "x",
        "._A_1_assignsubmission_file": "x",
    }
    (a, b, c), _ = mark({"class.zip": zipped(files)} if is_zipped else files)
    assert (a["remarks"], b["id"], b["remarks"]) == ("", "2", download.SYSTEM_FILE)
    assert "the handout itself" in c["remarks"]


def test_a_form_with_unknown_headings_says_why_it_has_no_ids(mark, no_process):
    csv.writer(text := io.StringIO()).writerows([["Matrikelnummer", "Abgabe"], ["1", hand_in()], ["2", "?"]])
    rows, _ = mark({"form.csv": text.getvalue()})
    assert ["only English headings" in row["remarks"] for row in rows] == [True, True, True]
    assert "the row starts “2, ?”" in rows[1]["remarks"]


@pytest.mark.parametrize(
    ("path", "id", "words"),
    [
        (f"Week 1_b_student_{ATTEMPT}_work.txt", "student", "may also be b_student"),
        ("student_110234_question_771_5551_work.txt", "110234", "the end of the name"),
        ("math_101_2027_week1/bstudent_10234_5551_work.txt", "10234", "may also be 101"),
        ("math_101_2027_week1/Student B_7_assignsubmission_file/a", "7", "may also be 101"),
    ],
)
def test_a_name_with_two_readings_has_a_remark(mark, no_process, path, id, words):
    (row,), _ = mark({path: SAMPLE})
    assert row["id"] == id
    assert words in row["remarks"]


@pytest.mark.parametrize(
    ("path", "typed", "id"),
    [
        ("Group A_12_assignsubmission_file/a", "Student A", "12"),
        ("Ed and Flo_16_assignsubmission_file/a", "Ed", "16"),
        ("Lab B-Gus Hay_17_assignsubmission_file/a", "Gus Hay", "17"),
        ("Ann Lee_1_assignsubmission_file/a", "Amy Lee", "1"),
        ("êóá¡_5_assignsubmission_file/a", "Иван", "5"),
        ("team3_10234_5551_work.txt", "Cy", "10234"),
        ("race_20261224_101500_cy.txt", "Cy", "20261224"),
        ("hw_1_2027_cy.txt", "Cy", "1"),
        ("20237_5553_work.txt", "Li Wei", "20237"),
        ("_20238_5554_work.txt", "Li Wei", "20238"),
        ("LATE_20242_5558_work.txt", "Li Wei", "20242"),
        (f"Week 1_Red Owls_{ATTEMPT}_work.txt", "Ed", "Red Owls"),
        ("Week 1_efox_intento_2027-01-02-09-00-00_w.txt", "Ed", "efox"),
    ],
)
def test_an_id_that_the_typed_name_does_not_bear_out_has_a_remark(mark, no_process, path, typed, id):
    (row,), _ = mark({path: hand_in(typed)})
    assert row["id"] == id
    assert "the typed name does not match" in row["remarks"]


@pytest.mark.parametrize(
    ("name", "typed", "is_match"),
    [
        ("Jürgen Müller", "jurgen MULLER", True),
        ("Lee, Ann May", "Ann May Lee", True),
        ("Ann May Lee", "Ann Lee", True),
        ("Ann Lee", "A. Lee", True),
        ("王 伟", "王伟", True),
        ("Ann May Lee", "Ann Joy Lee", False),
        ("JÃ¼rgen MÃ¼ller", "Jürgen Müller", False),
        ("???? ??????", "Иван Петров", False),
        ("????", "????", False),
    ],
)
def test_which_names_match(mark, no_process, name, typed, is_match):
    csv.writer(text := io.StringIO()).writerows([["Name", "Student ID", "Work"], [name, "1", hand_in(typed)]])
    (row,), _ = mark({"form.csv": text.getvalue()})
    assert (row["remarks"] == "") == is_match


@pytest.mark.parametrize(
    "text",
    [
        f"Name\tStudent ID\tWork\nAnn\t1\t{SAMPLE}\nCy\t3\tforgot\n",
        f"<table><tr><td>{SAMPLE}</td></tr><tr><td>Cy</td><td>forgot</td></tr></table>",
        f"Von: Cy\n\nvergessen\n\nVon: Ann\n\n{SAMPLE}",
        f"From: me\nSubject: homework\n{SAMPLE}",
    ],
    ids=["tabs", "HTML", "German mails", "typed"],
)
def test_a_file_that_may_hide_students_says_so(mark, no_process, text):
    (row,), _ = mark({"class": text})
    assert (row["score"], row["remarks"]) == ("40", OTHER_TEXT)


def test_each_mail_in_outlooks_text_has_a_row(mark, no_process):
    gus = "From:\tGus Hay <g@example.org>\r\nSent:\tThursday\r\n\r\nforgot\r\n\r\n"
    hal = f"From:\tHal Po <h@example.org>\r\nSent:\tThursday\r\n\r\n{hand_in('Hal Po')}"
    rows, _ = mark({"outlook.txt": gus + hal})
    assert who(rows) == [("Gus Hay", "g@example.org", ""), ("Hal Po", "h@example.org", "40")]
    assert rows[1]["remarks"] == ""


@pytest.mark.parametrize(
    ("address", "has_remark"), [("k@example.org", True), ("U@example.org", False), ("lecturer@example.org", False)]
)
def test_a_stranger_in_a_mails_text_is_named(mark, no_process, address, has_remark):
    message = mail(body=f"{SAMPLE}\nOd: Kay <{address}>\n\nforgot")
    message["To"] = "lecturer@example.org"
    (row,), _ = mark({"a.eml": message.as_bytes()})
    assert address in row["remarks"] if has_remark else row["remarks"] == ""


def test_a_form_without_headings_keeps_its_first_row(mark, no_process):
    csv.writer(text := io.StringIO()).writerows([["Di", "4", "forgot"], ["Ed", "5", hand_in("Ed")]])
    (di, ed), _ = mark({"form.csv": text.getvalue()})
    assert "Di, 4, forgot" in di["remarks"]
    assert ed["score"] == "40"


@pytest.mark.parametrize("is_zipped", [False, True])
def test_a_participants_empty_folder_has_a_row(mark, no_process, tmp_path, is_zipped):
    folders = ["A_1_assignsubmission_file/", "A_1_assignsubmission_onlinetext/", "B_2_assignsubmission_file/", "old/"]
    files = {"A_1_assignsubmission_file/work.txt": hand_in("A")}
    if is_zipped:
        files = {"class.zip": zipped(dict.fromkeys(folders, "") | files)}
    else:
        for folder in folders:
            (tmp_path / folder).mkdir()
    rows, _ = mark(files)
    assert who(rows) == [("A", "1", "40"), ("B", "2", "")]
    assert rows[0]["remarks"] == ""


def test_each_student_of_a_canvas_quiz_has_a_row(mark, no_process):
    uploads = {"a": hand_in("A"), "b": hand_in("A"), "c": "%PDF", "d": "Sorry"}
    rows, _ = mark({f"s_{name}{k}_question_771_555{k}_work": uploads[name] for k, name in enumerate(uploads, 1)})
    assert who(rows) == [("s_a", "1", "40"), ("s_b", "2", "40"), ("s_c", "3", ""), ("s_d", "4", "")]


def test_names_that_look_like_canvas_by_chance_lose_nobody(mark, no_process):
    rows, _ = mark({"math_101_2027_week1.zip": zipped({"a": hand_in("A"), "b": hand_in("B"), "c": "Sorry"})})
    assert ["the id may be another's" in row["remarks"] for row in rows] == [True, True, True]


def test_a_file_passed_over_under_such_a_name_is_named(mark, no_process):
    rows, _ = mark({"hw_1_2027_ann": SAMPLE, "hw_1_2027_bob": "Sorry", "cy_1_2027_a": "Sorry"})
    assert [row["file"] for row in rows] == ["cy_1_2027_a", "hw_1_2027_ann"]
    assert "hw_1_2027_bob" in rows[1]["remarks"]


def form(*rows):
    """Each row but the headings ends in a hand-in."""
    table = [[*rows[0], "Work"], *([*row, hand_in(str(row))] for row in rows[1:])]
    csv.writer(text := io.StringIO()).writerows(table)
    return text.getvalue()


@pytest.mark.parametrize(
    ("headings", "cells", "id", "words"),
    [
        ("Your partner's student ID|Student ID", "7|8", "8", "may also be 7"),
        ("Your partner's student ID|Student ID", "|8", "8", ""),
        ("Your partner's student ID|Student ID", "7|", "7", "may not hold this student's id"),
        ("Student ID (partner)|Email", "7|a@example.org", "a@example.org", "may also be 7"),
        ("Student ID|Student ID", "7|8", "7", "may also be 8"),
        ("May we store your student ID?|Please enter your student ID (5 digits)", "Yes|00234", "00234", ""),
        ("ID|Email|Name|Email2", "1|anonymous||a@example.org", "a@example.org", ""),
        ("ID|Email|Your email address", "1|anonymous|a@example.org", "a@example.org", ""),
        ("ID|Email", "1|anonymous", "1", "may not hold this student's id"),
        ("Email|Your email", "A@example.org|a@example.org", "A@example.org", ""),
        ("Student ID", "10234.0", "10234", ""),
        ("Student ID", "1.02E+07", "1.02E+07", "is unusual"),
        ("Student ID", "n/a", "n/a", "is unusual"),
        ("Student ID", "", "", "not filled in"),
        ("Name|Login", "Lee|Ann|alee", "Ann", "may have shifted"),
    ],
)
def test_a_forms_id_is_certain_or_has_a_remark(mark, no_process, headings, cells, id, words):
    (row,), _ = mark({"form.csv": form(headings.split("|"), cells.split("|"))})
    assert row["id"] == id
    assert words in row["remarks"] if words else row["remarks"] == ""


@pytest.mark.parametrize(
    ("name", "encoding", "read"),
    [("Иван Петров", "cp1251", "Иван Петров"), ("José Muñoz", "cp1252", "José Muñoz"), ("Jiří", "cp1250", "Jiøí")],
)
def test_a_name_in_a_guessed_encoding_has_a_remark(mark, no_process, name, encoding, read):
    rows, _ = mark({"form.csv": form(["Name", "Student ID"], ["Al", "1"], [name, "2"]).encode(encoding)})
    assert [(row["student"], "by a guess" in row["remarks"]) for row in rows] == [("Al", False), (read, True)]


@pytest.mark.parametrize(
    "saved",
    [
        *(SAMPLE.encode(encoding) for encoding in ("utf-16-le", "utf-16-be", "utf-32")),
        SAMPLE.encode("utf-16")[:-1],
        f"φ {SAMPLE}".encode() + b"\xe9\0",
        b"\xd0\xcf\x11\xe0" + bytes(4000) + SAMPLE.encode("utf-16-le") + bytes(range(256)),
    ],
    ids=["UTF-16-LE", "UTF-16-BE", "UTF-32", "cut short", "damaged", "doc"],
)
def test_a_hand_in_outlives_its_encoding(mark, no_process, saved):
    (row,), _ = mark({"Student A_1_assignsubmission_file/work": saved})
    assert (row["score"], row["remarks"]) == ("40", "")


@pytest.mark.parametrize(
    ("headers", "id", "words"),
    [
        ("From: Student A\r\n <b@example.org>", "b@example.org", ""),
        ('From: "A,\r\n\tStudent" <b@example.org>', "b@example.org", ""),
        ("From: form@example.org\r\nReply-To: b@example.org", "form@example.org", "may also be b@example.org"),
        ("From: b@example.org, c@example.org", "b@example.org", "may also be c@example.org"),
        ("From: student.a@example.org", "student.a@example.org", ""),
        ("From: noreply@example.org", "noreply@example.org", "does not match “noreply”"),
        ("From: Tom Tutor <t@example.org>\r\nSubject: PD: work", "t@example.org", "does not match “Tom Tutor”"),
        ("From: Student A <a@example.org>\r\nContent-Type: text/html", "a@example.org", ""),
        ("From: Student B", "", "no sender's address"),
        ('From: b@example.org\r\nContent-Type: text/plain; name="hw_1_2027_b"', "b@example.org", "may also be 1"),
    ],
)
def test_a_mails_id_is_certain_or_has_a_remark(mark, no_process, headers, id, words):
    (row,), _ = mark({"a.eml": f"{headers}\r\n\r\n{SAMPLE}"})
    assert row["id"] == id
    assert words in row["remarks"] if words else row["remarks"] == ""


def test_an_office_file_says_where_its_text_is(mark, no_process):
    def office(part):
        kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        relationships = (
            f'<Relationship Type="{kind}/extended-properties" Target="docProps/app.xml"/>'
            f'<Relationship Target="/{part}" Type="{kind}/officeDocument"/>'
        )
        return zipped({"[Content_Types].xml": "", "_rels/.rels": relationships, part: html.escape(SAMPLE)})

    (sheet, word), _ = mark({"a": office("word/document2.xml"), "b": office("xl/workbook.xml")})
    assert word["score"] == "40"
    assert "spreadsheet or slides" in sheet["remarks"]


def test_a_file_named_content_xml_does_not_hide_the_others(mark, no_process):
    rows, _ = mark({"all.zip": zipped({"content.xml": "", "a": SAMPLE})})
    assert [row["score"] for row in rows] == ["", "40"]


def test_a_zip_with_a_unicode_name_field(mark, no_process):
    entry = zipfile.ZipInfo("????_1_assignsubmission_file/a")
    field = struct.pack("<BL", 1, zlib.crc32(entry.filename.encode())) + "Иван_1_assignsubmission_file/a".encode()
    entry.extra = struct.pack("<HH", 0x7075, len(field)) + field
    rows, _ = mark({"all.zip": zipped({entry: SAMPLE})})
    assert who(rows) == [("Иван", "1", "40")]


def test_marking_nothing_is_a_failure(mark, tmp_path, capsys):
    with pytest.raises(SystemExit, match="no hand-in that can be marked"):
        mark({"form.csv": form(["Email"], ["a" * download.LARGEST_TEXT])})
    assert "form.csv: it has more than 1 MB" in capsys.readouterr().out
    assert not (tmp_path / "marks.csv").exists()
