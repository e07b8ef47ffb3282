"""What the tests of C sources share."""

from harness import CommandTest

SMALL = {"xb": 640, "yb": 99, "off1b": 160}


class SourceTest(CommandTest):
    def explain(self, text, *options, pick=""):
        self.write("a.c", text)
        return self.json("explain", "@a.c" + pick, *options)

    def gives(self, text, fields, *options, pick="", warns=()):
        """`warns` has a code and a phrase for each warning about the text."""
        with self.subTest(text):
            report = self.explain(text, "--read", *options, pick=pick)
            self.assertEqual({k: v for k, v in report["geometry"].items() if v}, fields)
            warnings = [w for w in report["warnings"] if w["message"].startswith(("a.c", "-D"))]
            self.assertEqual([w["code"] for w in warnings], [code for code, _ in warns])
            for warning, (_, phrase) in zip(warnings, warns):
                self.assertIn(phrase, warning["message"])

    def fails(self, text, saying, *options, pick=""):
        with self.subTest(text):
            self.write("a.c", text)
            self.refused("explain", "@a.c" + pick, *options, saying=saying)
