"""Scenario files for the tests, from keyword arguments."""

from harness import ROOT, CommandTest

EXAMPLES = ROOT / "docs" / "examples"


def section(name, **keys):
    return f"[{name}]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())


def channel(number, connection, line_bytes, lines, **keys):
    keys = {"address": 0x01000000 + 0x400000 * number, **keys}
    return section(f"channel {number}", connection=connection,
                   geometry=f"xb={line_bytes}, yb={lines - 1}", **keys)


def sensor(line_bytes, line_time_us, **keys):
    return section("connection 0", kind="sensor", line_bytes=line_bytes, line_time_us=line_time_us,
                   **keys)


def named(items, name):
    return next(item for item in items if item["name"] == name)


class ScenarioTest(CommandTest):
    def scenario(self, text, *arguments, **options):
        self.write("test.ini", text)
        return self.json("run", "test.ini", *arguments, **options)

    def dumped(self, text, address, length, *arguments):
        self.scenario(text, "--dump", f"{address}+{length}=out.bin", *arguments)
        return (self.folder / "out.bin").read_bytes()

    def overflow(self, text, *arguments):
        report = self.scenario(text, *arguments, status=1)
        self.assertEqual(report["result"], "overflow")
        return report
