"""The manual's command gives the committed profiles again."""

import re
import shlex

from harness import ROOT, CommandTest


class BuiltInFits(CommandTest):
    def test_the_manuals_command_gives_them_again(self):
        page = (ROOT / "docs/throughput.md").read_text().replace("\\\n", "")
        words = shlex.split(re.search(r"(?m)^edmacsim (calibrate models/.*)", page)[1])
        committed = ROOT / words[words.index("--out") + 1]
        words[words.index("--out") + 1] = "again.ini"
        self.edmacsim(words[0], ROOT / words[1], *words[2:])
        self.assertEqual((self.folder / "again.ini").read_text(), committed.read_text())
        named = (ROOT / "models/profiles/alternatives").glob("5d3-*.ini")
        self.assertEqual(1 + len(list(named)), committed.read_text().count("\n[fit "))
