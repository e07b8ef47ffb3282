"""Runs every ```console block of the manual, and follows its links.

In a block, a line that starts with "$ " is a command, which a backslash or <<'EOF' continues. The
lines after it are what it prints; "..." stands for any text, or, alone on a line, for any lines.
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
            yield re.match(r"(.*<<'EOF'\n(?s:.*?)\nEOF|(?:.*\\\n)*.*)\n((?s:.*))", step).groups()


def prints(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..."
        else ".*".join(map(re.escape, line.rstrip().split("..."))) + " *\n"
        for line in shown.strip("\n").splitlines())
    return re.fullmatch(pattern, printed.strip("\n") + "\n" if printed else "") is not None


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


def links_of(page):
    """The file and the anchor of each link and picture that stays within the project."""
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        yield (page.parent / name).resolve() if name else page, anchor


def broken_links(page):
    return [f"{page.name} links to {target.name}#{anchor}" for target, anchor in links_of(page)
            if not target.exists() or anchor and anchor not in anchors_of(target)]


def missing_sources(page):
    paths = re.findall(r"`((?:\.ci|docs|models|rtl|sim|tb|waves)/[\w./-]*)[` ]", prose_of(page))
    return [f"{page.name} names {path}" for path in paths
            if "NAME" not in path and not (ROOT / path).exists()]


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

    def test_every_link_resolves(self):
        self.assertEqual([fault for page in PAGES for fault in broken_links(page)], [])

    def test_every_source_file_that_is_named_exists(self):
        self.assertEqual([fault for page in PAGES for fault in missing_sources(page)], [])

    def test_a_broken_link_or_name_is_seen(self):
        page = self.write("page.md", "# Here\n```sh\n# code\n```\n[a](#here) [b](page.md#code) "
                                     "![c](gone.png) `sim/cli/main.c` `sim/gone.c`")
        self.assertEqual(broken_links(page),
                         ["page.md links to page.md#code", "page.md links to gone.png#"])
        self.assertEqual(missing_sources(page), ["page.md names sim/gone.c"])

    def test_the_readmes_table_lists_every_page(self):
        table = PAGES[0].read_text().split("## The manual")[1]
        unlisted = [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in table]
        self.assertEqual(unlisted, [])

    def test_every_picture_is_shown(self):
        linked = {target for page in PAGES for target, _ in links_of(page)}
        self.assertEqual(set((ROOT / "docs/pictures").iterdir()) - linked, set())

    def test_the_glossary_has_each_term_of_the_tutorial(self):
        terms = re.findall(r"\*\*(.*?)\*\*", (ROOT / "docs/tutorial.md").read_text())
        entries = re.findall(r"^\| (.*?) \|", (ROOT / "docs/glossary.md").read_text(), re.M)
        self.assertGreater(len(terms), 10)
        self.assertEqual(set(terms) - set(entries), set())


for each in PAGES:
    if "```console" in each.read_text():
        setattr(Docs, f"test_page_{each.stem}", lambda self, page=each: self.run_page(page))
