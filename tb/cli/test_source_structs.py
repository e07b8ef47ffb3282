"""The structs in a C source: picking one, the code that changes it, and the calls that use it."""

from harness import warning_codes
from source_harness import SMALL, SourceTest

DRIVER = """#include "dryos.h"
/* struct edmac_info old = { .xb = 2 }; */
#if defined(CONFIG_60D)
uint32_t chan = 6;
#elif defined(CONFIG_5D3)
uint32_t chan = 0x19;
#else
uint32_t chan = 3;
#endif
static MENU_UPDATE_FUNC(show) { printf("src: xb=16 // { ' \\" /*"); }
INIT_FUNC("driver", start)

void copy(void *buffer, int w, struct frame *frame, void (*done)(void *))
{
    const int h = 100;
    struct edmac_info info = { .xb = w, .yb = h - 1 };
    info.off1b = frame->pitch - info.xb;
    SetEDmac(chan, UNCACHEABLE(0x1000000 + 16), &info, EDMAC_4_BYTES_PER_TRANSFER);
}

static void clear(void)
{
    int h = 4;
    static const struct edmac_info
        info = { .xb = 32, .yb = h };
    struct edmac_info pairs[][2] = {
        { { .xb = 2 }, { .xb = 4 } },
        [3] = { { .xb = 6 }, { .xb = 8 } },
    };
}
"""


class Structs(SourceTest):
    def test_picking_one(self):
        self.fails(DRIVER, ["6 structs", "@a.c:16", "line 16    info", "line 24    info",
                            "line 28    pairs[3][1]"])
        self.fails(DRIVER, "2 structs", pick=":info")
        self.fails(DRIVER, "no struct is called inf", pick=":inf")
        self.fails(DRIVER, "no struct starts on line 2", pick=":2")
        self.fails(DRIVER, "w and frame.pitch", pick=":16")
        self.gives(DRIVER, SMALL, "-Dw=640", "-Dframe.pitch=800", pick=":16")
        for pick in [":24", ":25"]:
            self.gives(DRIVER, {"xb": 32, "yb": 4}, pick=pick)
        self.gives(DRIVER, {"xb": 8}, pick=":pairs[3][1]")
        self.assertEqual(self.json("explain", "@-:pairs[0][1]", stdin=DRIVER.encode())["bytes"], 4)

    def test_a_file_wins_over_a_selector_and_is_never_overwritten(self):
        self.write("a.c:24", "xb=2")
        self.gives(DRIVER, {"xb": 2}, pick=":24")
        self.refused("explain", "@a.c:25", "--plot", "a.c", saying="also an input")

    def test_forms(self):
        for text in [
            "struct edmac_info r = { 0, 160, 0, 0, 0, 0, 640, 0, 99, 0, 0 };",
            "{ 0, 160, 0, 0, 0, 0, 640, 0, 99, 0, 0 }",
            "struct edmac_info r = { .off1b = 160, .xb = 640, 0, 99 };",
            "typedef struct edmac_info info_t; info_t r = { 0, 160, 0, 0, 0, 0, 640, 0, 99 };",
            "struct job j = { .id = 1, .src = { .xb = 640, .yb = 99 } }; j.src.off1b = 160;",
            "struct edmac_info r = { .xb = 2, .yb = 98 }; r.xb = 640; r.yb++; r.off1b += r.xb / 4;",
            "void f(void) { struct edmac_info r; memset(&r, 0, sizeof(r));\n"
            "r.xb = 640; if (a) return; r.yb = 99; do { r.off1b = 160; } while (0); go(&r); }",
            "static struct edmac_info r; void f(void) { r.xb = 640; r.yb = 99; r.off1b = 160; }",
            "#define SET(s, v) (s).xb = (v)\nstruct edmac_info r = { .yb = 99, .off1b = 160 };"
            "SET(r, 640);",
            "struct edmac_info *r = calloc(1, 44); r->xb = 640; r->yb = 99; r->off1b = 160;",
            "void f(struct edmac_info *r) { r->xa = 2; memset(r, 0, sizeof(struct edmac_info));\n"
            "r->xb = 640; r->yb = 99; r->off1b = 160; }",
            "struct edmac_info r = { .xb = 99, .yb = 640 };"
            "r = (struct edmac_info){ .xb = r.yb, .yb = r.xb, .off1b = 160 };",
            "struct edmac_info c[] = { { .xb = 640, .yb = 99 }, [0].off1b = 160 };",
            "struct edmac_info r = { .xa = 2 }; r = (info_t){ .xb = 640, .yb = 99, .off1b = 160 };",
            "r.xa = 4; r = (struct edmac_info){ .xb = 640, .yb = 99, .off1b = 160 };",
            "```c\nint w = 640;\nstruct edmac_info r = { .xb = w, .yb = 99, .off1b = 160 };\n```",
        ]:
            self.gives(text, SMALL)
        self.gives("struct edmac_info a = { .xb = 640, .yb = 99 }, b = a; b.off1b = 160; a.xb = 2;",
                   SMALL, pick=":b")
        self.gives("struct edmac_info c[2] = { { .xb = 2 }, { .xb = 640, .yb = 99 } };"
                   "c[1].off1b = 160; c[0].yb = 1;", SMALL, pick=":c[1]")

    def test_digic_8(self):
        values = "struct edmac_info r = { 0, 0, 160, 0, 0, 0, 0, 0, 0, 640, 0, 0, 99, 0, 0 };"
        for text in [values, "int w = 640; struct edmac_info r = { .xs = 0, .xb = w, .yb = 99,"
                     " .off1b = 160 };"]:
            self.gives(text, SMALL, "--camera", "m50")
            self.fails(text, "DIGIC 8")
        self.fails(values.replace("{ 0", "{ 2"), "unknown effect", "--camera", "m50")

    def test_what_is_not_counted_is_said(self):
        start = "void f(void) { struct edmac_info r = { .xb = 16 };\n"
        call = "SetEDmac(1, p, &r, f);"
        for code, warning in [
            ("if (a) r.yb = 3; }", "branch"),
            ("if (a) { r.yb = 3; } }", "branch"),
            ("for (;;) r.xb += 2; }", "branch"),
            (f"while (a) {{ r.xb = r.xb + 2; {call} }} }}", "branch"),
            (f"if (a) goto go; r.yb = 3; go: {call} }}", "branch"),
            ("do { if (a) break; r.yb = 3; } while (0); }", "branch"),
            ("#ifdef A\nr.yb = 3;\n#endif", "branch"),
            (f"{call} r.yb = 3; }}", "not-followed"),
            (f"adjust(&r); {call} }}", "not-followed"),
            ("memcpy(&r, &other, sizeof(r)); }", "not-followed"),
            ("get(&r.yb); }", "not-followed"),
            ("((uint32_t *)&r)[1] = 4; }", "not-followed"),
            ("#define SET(f) r.y##f = 1\nSET(b); }", "not-followed"),
            ("if (a) label: r.yb = 3; }", "branch"),
            (f"switch (a) {{ case 0: r.yb = 3; {{ case 1: {call} }} }} }}", "branch"),
            ("TASK_LOOP { r.xb += 2; } }", "branch"),
            ("for_each(x) r.xb += 2; }", "branch"),
            ("FOR_EACH(x) { goto out; } r.yb = 3; out: ; }", "branch"),
            ("goto again; again: r.xb += 2; if (a) goto again; }", "branch"),
            ("n = sizeof(r.yb = 3); }", "branch"),
            ("#define debug(...)\ndebug(r.yb = 3); }", "branch"),
            (f"void g(void) {{ r.yb = 3; }} r.yb = 0; g(); {call} }}", "branch"),
            (f"for (;;) {{ {call} adjust(&r); }} }}", "not-followed"),
            (f"{call} adjust(&r); {call} }}", "not-followed"),
            ("SET_HEIGHT(r, 3); }", "not-followed"),
            ("bzero(&r, 8); }", "not-followed"),
            ("memset(&r, 0, sizeof(r) / 2); }", "not-followed"),
            ("grow(&r); } void grow(struct edmac_info *p) { p->yb += 3; }", "not-followed"),
            ('\n#include "more.h"\n}', "not-followed"),
            ("yb = 3; }", "ignored"),
            ("EngDrvOut(0xC0F04118, 2); }", "ignored"),
        ]:
            line = "line 3" if "#" in code else "line 2"
            self.gives(start + code, {"xb": 16}, warns=[(warning, line)])
        self.gives(start + "#ifdef A\nf(1,\n#else\nf(2,\n#endif\n3); }", {"xb": 16},
                   warns=[("not-followed", "line 2: the arms")])
        self.gives(start + "if (a) r.yb = 3; }", {"xb": 16, "yb": 3}, "-Dr.yb=3")
        self.gives(start + f"if (a) {{ r.yb = 3; {call} }} }}", {"xb": 16, "yb": 3})
        self.gives(start + "struct edmac_info *p = &r; p->yb = 3; }", {"xb": 16}, pick=":r",
                   warns=[("not-followed", "line 2")])
        self.gives("struct edmac_info c[] = { { .xb = 16 } }; c[i].yb = 3;", {"xb": 16},
                   warns=[("branch", "c[0].yb")])
        self.gives("void f(void) { struct edmac_info r; r.xb = 16; }", {"xb": 16},
                   warns=[("uninitialised", "whatever is in memory")])
        self.fails(start + "if (a) r.yb = 1; else r.yb = 3; }",
                   "r.yb depends on a branch on line 2")
        self.fails("struct edmac_info r = {\n#ifdef A\n.xb = 2,\n#else\n.xb = 4,\n#endif\n};",
                   "r.xb depends on a branch")

    def test_what_another_function_or_an_outer_loop_may_run_is_said(self):
        call = "SetEDmac(1, p, &r, 0);"
        start = "struct edmac_info r = { .xb = 16 };\n"
        other = "void g(void) { r.yb = 3; }\n"
        self.gives(start + other + f"void f(void) {{ r.yb = 1; g(); {call} }}", {"xb": 16, "yb": 1},
                   warns=[("branch", "line 2")])
        self.gives(start + f"void f(void) {{ {call} }}\n" + other, {"xb": 16}, pick=":2",
                   warns=[("branch", "line 3")])
        self.gives(start + other + f"void f(void) {{ r.yb = 1; wait(); {call} }}\n" + other,
                   {"xb": 16, "yb": 1})
        self.gives(start + f"for (;;) {{ {call}\nfor (;;) r.yb++; }}", {"xb": 16}, pick=":2",
                   warns=[("branch", "line 3")])
        self.gives("#ifdef A\nr.yb = 3;\n#endif\nr.xb = 16;", {"xb": 16},
                   warns=[("branch", "line 2")])

    def test_other_ways_to_reach_a_struct_are_said(self):
        array = "struct edmac_info c[] = { { .xb = 2 }, { .xb = 16 } };\n"
        for text, pick in [
            (array + "struct edmac_info *p = c; p[1].yb = 3;", ":c[1]"),
            (array + "adjust(c + 1);", ":c[1]"),
            ("p->xb = 16; adjust(p); SetEDmac(1, a, p, f);", ""),
            ("struct { struct edmac_info c[2]; } j; j.c[0].xb = 16; p = j.c;", ""),
            (array + "memset(c, 0, sizeof(c[0]));", ":c[1]"),
            (array + "adjust(&c[1]); struct edmac_info r = c[1];", ":r"),
            ("static struct job j =\n{ 1, { 0, 160 } }; j.src.xb = 16;", ""),
            ("struct edmac_info r = { .xb = 16 };\n#define GROW r.yb++\n"
             "#define STEP(x) GROW; log(#x)\nSTEP(a);", ""),
        ]:
            self.gives(text, {"xb": 16}, pick=pick, warns=[("not-followed", "may change")])
        self.gives(array + "n = COUNT(c); show(c[1]); SetEDmac(1, p, &c[1], f);", {"xb": 16},
                   pick=":c[1]")
        self.gives("void f(struct edmac_info *p) { memset(p, 0, sizeof(p)); p->xb = 16; }",
                   {"xb": 16}, warns=[("not-followed", "line 1"), ("uninitialised", "line 1")])
        for text in ["extern struct edmac_info r; r.xb = 16;",
                     "struct edmac_info *p = malloc(sizeof(*p)); p->xb = 16;"]:
            self.gives(text, {"xb": 16}, warns=[("uninitialised", "line 1")])
        self.fails("c[n].yb = 3;\nn++;\nc[n].xb = 16;", "2 structs")
        self.assertIn("branch", warning_codes(self.explain(
            "union { struct edmac_info i; int raw[11]; } u; u.i.xb = 16; u.raw[8] = 3;")))

    def test_a_return_before_the_last_assignment_is_said(self):
        local = "T f(void) { struct edmac_info r = { .xb = 16 };\nif (a) return %s;\nr.yb = 3; %s }"
        fields, warns = {"xb": 16, "yb": 3}, [("not-followed", "line 2: the function may return")]
        self.gives(local % ("r", "return r;"), fields, warns=warns)
        self.gives(local % ("-1", ""), fields)
        self.gives(local % ("r", "SetEDmac(1, p, &r, f);"), fields)
        self.gives("struct edmac_info r; void f(void) { r.xb = 16;\nif (a) return;\nr.yb = 3; }",
                   fields, warns=warns)
        self.gives("struct edmac_info r; void f(void) { if (a) return;\nr.xb = 16; r.yb = 3; }",
                   fields)

    def test_refusals_name_the_line(self):
        for text, saying in [
            ("{ .xb = size(2) };", ["size() cannot be followed", "-D r.xb=N"]),
            ("{ .xb = w++ };", "++ within a value"),
            ("{ .xb = 16 * 1.5 };", "whole number"),
            ("{ .xb = 16, .yd = 1 };", "unknown field 'yd'"),
            ("{ .xb = 16 }; r.height = 1;", "unknown field 'height'"),
            ("{ .xb = 16, .xb = 2 };", "given twice"),
            ("{ .xb = 16, .yb = 4", "cut off"),
            ("{ .xb = (16 };", "does not close"),
            ("{ .xb = 16\n#ifdef A\n+ 2\n#endif\n};", "depends on an #if"),
            ("{ .xb = w .yb = 3 };", "a comma is missing before .yb"),
            ("{ .xb = 16, ... };", "paste all the fields"),
            ("{ .xb = 16 }; r = get();", "r.xb is set by code that cannot be followed on"),
        ]:
            self.fails("int unused = 1;\nstruct edmac_info r = " + text,
                       ["line 2", *([saying] if isinstance(saying, str) else saying)])
        self.fails("struct edmac_info c[] = { 0, 160, 0, 0, 0, 0, 640 };", "its own braces")
        self.fails("struct edmac_info { int xa, xb; } r = { 0, 16 };", "another order")
        self.fails('#include "a.h"\nint main(void) { return 0; }', "no struct edmac_info")


class Calls(SourceTest):
    def test_a_call_gives_what_is_known(self):
        given = ["-Dw=640", "-Dframe.pitch=800"]
        self.assertEqual(self.explain(DRIVER, *given, pick=":16")["pasted"],
                         {"address": 0x41000010, "flags": 0x40000000, "direction": None})
        report = self.explain(DRIVER, *given, "-DCONFIG_5D3=1", pick=":16")
        self.assertEqual((report["pasted"]["direction"], report["mode"], report["low"]),
                         ("read", 4, 0x41000010))
        report = self.explain("SetEDmac(1, buf, &(struct edmac_info){ .xb = 16 }, 0x20001000);")
        self.assertEqual(report["pasted"],
                         {"address": None, "flags": 0x20001000, "direction": "write"})
        self.assertIn("its address, buf, is not known", self.edmacsim("explain", "@a.c").stdout)
        report = self.explain("uint32_t *p = (void *)0x1000;"
                              "struct edmac_info r = { .xb = 16, .yb = 1 };"
                              "SetEDmac(1, p + 4, &r, 40001000);")
        self.assertEqual((report["pasted"]["address"], warning_codes(report)),
                         (None, ["missing-0x"]))

    def test_an_address_in_larger_units_than_bytes_is_not_known(self):
        for address in ["(uint32_t *)0x1000 + 4LL", "rows + 1"]:
            report = self.explain("uint8_t rows[4][16]; struct edmac_info r = { .xb = 16 };"
                                  f"SetEDmac(1, {address}, &r, 0);", "-Drows=0x1000")
            self.assertIsNone(report["pasted"]["address"])

    def test_several_calls(self):
        text = ("struct edmac_info r = { .xb = 16, .yb = 1 };\nSetEDmac(8, 0x1000, &r, 0);\n%s\n"
                "SetEDmac(1, 0x2000, &r, 0);")
        report = self.explain(text % "")
        self.assertEqual((report["pasted"], warning_codes(report)),
                         ({"address": None, "flags": 0, "direction": None}, ["ignored"]))
        self.fails(text % "r.yb = 3;", "changes on line 3")
        self.gives(text % "r.yb = 3;", {"xb": 16, "yb": 1}, pick=":2")
        self.gives(text % "r.yb = 3;", {"xb": 16, "yb": 3}, pick=":4")
        arms = ("struct edmac_info r = { .xb = 16 };\nif (a) { r.yb = 3; SetEDmac(1, p, &r, 0); }\n"
                "else SetEDmac(1, p, &r, 0);")
        self.fails(arms, "lines 2 and 3 differ")
        self.fails("void f(void) { r.xb = 16; SetEDmac(1, p, &r, 0);\ng(); SetEDmac(1, p, &r, 0); }"
                   "\nvoid g(void) { r.xb = 2; }", "changes on line 3")
        self.gives(arms, {"xb": 16, "yb": 3}, pick=":2")
