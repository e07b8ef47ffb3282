"""The text round pasted C: margins, comments and spliced lines."""

from source_harness import SourceTest

START = "struct edmac_info r = { .xb = 16 };\n"


class Pastes(SourceTest):
    def test_a_margin_is_refused(self):
        for text, saying in [
            (" struct edmac_info r = {\n-    .xb = 16,\n+    .xb = 32,\n };",
             "line 2: this is a diff"),
            ("+struct edmac_info r = {\n+    .xb = 32,\n+};", "line 1: this is a diff"),
            (START + "-r.yb = 3;", "line 2: this is a diff"),
            (START + "+#if 0\n r.yb = 3;\n+#endif", "line 2: this is a diff"),
            ("@@ -9,2 +9,2 @@\n" + START + "r.yb = 3;", "line 1: this is a diff"),
            ("MEM(0xC0F04210) = 16;\n-EngDrvOut(0xC0F04218, 2);", "line 2: this is a diff"),
            ("> struct edmac_info r = {\n>     .xb = 32,\n> };", "remove the >"),
            ("17:struct edmac_info r = {\n18-    .xb = 16,\n19-};", "remove the number"),
            ("17\tstruct edmac_info r = {\n18\t    .xb = 16,\n19\t};", "remove the number"),
        ]:
            self.fails(text, saying)

    def test_a_sign_or_a_number_may_start_a_line(self):
        self.gives("- It hangs, see below.\nint w = 8;\nstruct edmac_info r = {\n-w,\n- w\n+ w,\n"
                   "0, 0, 0, 0,\n2 * w };\nr.yb = r.xb\n> w;\n++w2;",
                   {"xb": 16, "yb": 1, "off1a": -8})

    def test_a_backslash_joins_lines_anywhere(self):
        self.gives("{ .xb = 16, // short \\\n.yb = 3,\n}", {"xb": 16})
        self.gives("xb=16, // no C, so not joined \\\nyb=3", {"xb": 16, "yb": 3})
        self.gives(START + "/* a *\\\n/ r.yb = 3; /* b */", {"xb": 16, "yb": 3})
        self.gives(START + "r.yb = 1\\\n2;\nif (a) r.xn = 1;", {"xb": 16, "yb": 12},
                   warns=[("branch", "line 4")])

    def test_a_name_called_size_is_not_the_remark_of_a_log(self):
        self.gives("xb = (size + 16) + 2", {"xb": 82}, "-Dsize=64")
        self.gives("xb=16, yb=3,  (size 64 B, with offsets 64 B)", {"xb": 16, "yb": 3})

    def test_a_bare_name_among_assignments_may_be_a_variable(self):
        self.gives("yb = 3; r.xb = 16;", {"xb": 16, "yb": 3}, warns=[("ignored", "not C")])

    def test_a_struct_wins_over_a_log_that_the_code_quotes(self):
        for line in ["[0xC0F26110] <- 0x1DF02D0", "addr 4400, ptr 4400, size 640x100, flags 0"]:
            self.gives(f"{START}#if 0\n{line}\n#endif", {"xb": 16}, warns=[("ignored", "a log")])

    def test_code_without_a_struct(self):
        for text in ["int w = 4;\nxb = w;", "#if 0\n" + START + "#endif"]:
            self.fails(text, "no struct edmac_info gets any values")
