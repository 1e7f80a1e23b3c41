"""The examples in the manual are true."""

import re
import shlex
from pathlib import Path

import pytest

import cc_marc

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
SESSIONS = [found for text in PAGES.values() for found in re.findall(r"^\$ cc-marc (.*)\n([^$`]*)", text, re.MULTILINE)]


@pytest.mark.parametrize(("command", "output"), SESSIONS, ids=[command for command, _ in SESSIONS])
def test_commands(run, command, output):
    assert run(*shlex.split(command)).stdout == output


def test_python_examples_hold_and_cover_the_public_names(monkeypatch):
    monkeypatch.chdir(ROOT)
    page = PAGES[ROOT / "docs" / "python.md"]
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert [name for name in cc_marc.__all__ if name not in page] == []


def test_links_lead_to_files():
    for path, text in PAGES.items():
        for target in re.findall(r"\]\(([^)#]+)[^)]*\)", text):
            assert (path.parent / target).exists(), (path.name, target)
