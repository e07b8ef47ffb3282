"""A newcomer's slips on the command line: each message names the way out."""

from harness import CommandTest


class Hints(CommandTest):
    def test_each_slip_names_the_way_out(self):
        self.write("crop.c", "struct edmac_info crop = { .xb = 64, .yb = 1 };\n")
        for words, phrase in [
            ("version", "did you mean --version?"),
            ("--camera 60d explain xb=4", "put the command first, and '--camera' after it"),
            ("flip", "did you mean 'plan flip'?"),
            ("recording", "did you mean 'plan recording'?"),
            ("sweep --write 64x2 --wave=a.fst", "belongs to 'run', 'verify';"),
            ("plan crop --fps 25", "belongs to 'plan recording';"),
            ("run --zzzzzz", "unknown option '--zzzzzz'; see 'edmacsim run --help'"),
            ("run \N{EM DASH}write 64x2", "long dash; write --write"),
            ("run --write 64x2 \N{EN DASH}json", "long dash; write --json"),
            ("explain 64x2 --json out.json", "--json takes no value"),
            ("explain xb=64 yb=1", "put quotes round"),
            ("verify mine.sv", "an option's name must come before it"),
            ("run crop.c", "write --read @crop.c"),
            ("run @crop.c", "a geometry goes after --read"),
            ("sweep --read xb=64 yb=1", "in quotes if it holds spaces"),
            ("run absent.ini", "cannot read 'absent.ini'"),
            ("sweep --write 64x2 --mode 4,16", "--vary mode=4,16"),
            ("run --write 64x2 --dump out.bin", "such as 0x08000000+4096=out.bin"),
        ]:
            with self.subTest(words):
                self.refused(*words.split(), saying=phrase)

    def test_a_scenario_may_have_any_name(self):
        for name in "a=b", "@s", "s.c", "\N{EN DASH}s":
            self.write(name, "[channel 1]\nconnection = 0\naddress = 0\ngeometry = 64x2\n")
            self.assertEqual(self.json("run", name)["result"], "pass")
