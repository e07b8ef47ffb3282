"""Runs every ```console block of the manual, and follows every link.

In a block, a line that starts with "$ " is a command, which a backslash continues. The lines after
it are what it prints; "..." stands for any text, or, alone on a line, for any lines.
"""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from harness import EDMACSIM, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands_of(text):
    for block in re.findall(r"^```console\n(.*?)^```", text, re.M | re.S):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield re.match(r"((?:.*\\\n)*.*)\n((?s:.*))", step).groups()


def prints(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..."
        else ".*".join(map(re.escape, line.rstrip().split("..."))) + " *\n"
        for line in shown.strip("\n").splitlines())
    return re.fullmatch(pattern, printed.strip("\n") + "\n" if printed else "") is not None


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


class Docs(CommandTest):
    def run_page(self, page):
        shutil.copytree(ROOT / "docs", self.folder / "docs")
        steps = list(commands_of(page.read_text()))
        # One shell runs them all, so that a variable or $? carries over.
        script = "".join(f"{{ {command}\n}} >{shlex.quote(str(self.folder))}/.output{number} 2>&1\n"
                         for number, (command, _) in enumerate(steps))
        path = f"{Path(EDMACSIM).resolve().parent}:{os.environ['PATH']}"
        subprocess.run(["bash", "-c", script], cwd=self.folder, env={**os.environ, "PATH": path},
                       stdin=subprocess.DEVNULL, timeout=500)
        faults = []
        for number, (command, shown) in enumerate(steps):
            printed = (self.folder / f".output{number}").read_text()
            if not prints(shown, printed):
                faults.append(f"$ {command}\n--- shown\n{shown}--- printed\n{printed}")
        if faults:
            self.fail("\n".join(faults))

    def test_the_comparison_can_fail(self):
        self.assertTrue(prints("a ... c\n...\nz\n", "a b c\nx\ny\nz\n"))
        for printed in ["a b d\nz\n", "a b c\nz\nmore\n", ""]:
            self.assertFalse(prints("a ... c\n...\nz\n", printed))
        self.assertFalse(prints("", "an error\n"))

    def test_links(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name} links to {name}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), f"{page.name} links to {name}")

    def test_the_readme_lists_every_page(self):
        for page in PAGES[1:]:
            self.assertIn(f"(docs/{page.name})", PAGES[0].read_text())


for each in PAGES:
    if "```console" in each.read_text():
        setattr(Docs, f"test_page_{each.stem}", lambda self, page=each: self.run_page(page))
