"""The manual's examples run, and its links lead somewhere."""
import re

import pytest

import manual


def name_of(page):
    return str(page.relative_to(manual.ROOT))


@pytest.mark.parametrize("page", filter(manual.examples, manual.PAGES), ids=name_of)
def test_the_examples_run_and_write_what_they_name(page, tmp_path):
    for language, code in manual.examples(page):
        manual.RUNNERS[language](code)
        for output in re.findall(r" -o (\S+)", code):
            assert (tmp_path / output).stat().st_size > 0


def test_the_readme_has_an_example_in_each_language():
    assert [language for language, _ in manual.examples(manual.PAGES[0])] == ["sh", "csharp", "c", "python"]


def test_an_example_that_fails_is_noticed():
    with pytest.raises(RuntimeError, match="missing.png"):
        manual.run_shell("nativesynth synth missing.png -o out.png\ntrue\n")


@pytest.mark.parametrize("page", manual.PAGES, ids=name_of)
def test_links_lead_to_files_and_headings(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)# ]*)#?([^) ]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
