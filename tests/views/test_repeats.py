"""A page says each note once, and links to it from wherever else it applies."""

import html
import re

from support import HOSTILE

from triadic.views.layout.table import Table
from triadic.views.pages import page
from triadic.views.pages.slots import fill_slots, slot, write_part, write_with_slots

CAVEAT = "This caveat is long enough to be said once only, and isn't it <b>bold</b>?"
OTHER = "Another caveat, which is also long enough to count as a repeated sentence."


def table(*notes):
    return page.table(Table("Title", ["term"], [["closure"]], [], notes))


def written(path, **sections):
    page.write_page(path, "Title", sections)
    return path.read_text()


def test_a_repeated_note_becomes_a_link_to_its_number(tmp_path):
    second = table(f"{HOSTILE}. {CAVEAT} It follows.", OTHER)
    text = written(tmp_path / "p.html", a=[table(OTHER, f"{CAVEAT} It follows.")], b=[second])
    plain = html.unescape(text)
    assert [plain.count(words) for words in (CAVEAT, "It follows.", OTHER, HOSTILE)] == [1] * 4
    assert re.findall(r'href="#(note[\d.]+)"', text) == ["note1.1", "note1.2"]
    assert 'id="note1.2" data-number="1.2">This caveat' in text
    assert "<script" not in text and "<b>bold" not in text


def test_the_links_are_too_short_to_be_long_sentences_themselves(tmp_path):
    notes = [f"{CAVEAT[:-1]} {number}?" for number in range(12)]
    blocks = [table(*notes), table(*notes[:2], *notes[3:]), *[page.answer(OTHER)] * 3]
    lines = re.findall(r'<p class="also">.*', written(tmp_path / "p.html", a=blocks))
    to_notes, to_answer = (re.sub("<[^>]*>", "", line) for line in lines)
    assert to_notes == "See also notes 1.1–1.2, 1.4–1.12." and len(to_answer) < 60


def test_an_answer_may_stand_twice_and_keeps_what_is_its_own(tmp_path):
    answers = [page.answer(f"{name}: closure stands. {OTHER}") for name in "ABC"]
    text = written(tmp_path / "p.html", a=answers)
    assert text.count(OTHER) == 2 and "C: closure stands.</p>" in text
    assert text.count('href="#answer1.1">“Another caveat') == 1


def test_parts_that_come_later_in_any_order_repeat_nothing(tmp_path):
    slots = {name: [slot(name, "key", [])] for name in "bc"}
    path, sections = tmp_path / "p.html", {"a": [table(CAVEAT), table(CAVEAT)], **slots}
    write_with_slots(path, tmp_path / "parts", "Title", sections)
    for name in "cb":
        write_part(tmp_path / f"parts/{name}.part", "key", [table(CAVEAT, OTHER)])
        fill_slots(path, tmp_path / "parts")
    text = path.read_text()
    assert html.unescape(text).count(CAVEAT) == text.count(OTHER) == 1
    assert re.findall(r'href="#note([\d.]+)"', text) == ["1.1", "1.1", "1.1", "2.1"]
    fill_slots(path, tmp_path / "parts")
    assert path.read_text() == text
    write_part(tmp_path / "parts/b.part", "another key", [page.text("Out of date.")])
    fill_slots(path, tmp_path / "parts")
    assert "Out of date" not in path.read_text()


def test_a_table_that_another_job_saved_comes_out_the_same(tmp_path):
    made = Table(HOSTILE, ["term"], [[HOSTILE]], [], [CAVEAT, HOSTILE], answer=OTHER)
    made.save(saved := tmp_path / "table.pieces")
    texts = [written(tmp_path / "p.html", a=[page.table(each)] * 2) for each in (made, saved)]
    assert texts[0] == texts[1] and html.unescape(texts[0]).count(CAVEAT) == 1
    assert "<script" not in texts[0]
