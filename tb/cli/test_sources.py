"""Geometries in C sources: names, whole files, calls and register writes."""

import re
import shlex

from harness import CommandTest, warning_codes

CROP = {"xb": 2240, "yb": 719, "off1b": 960}
SMALL = {"xb": 640, "yb": 99, "off1b": 160}
NAMED = """struct edmac_info crop = {
    .xb = cols * 14/8,
    .yb = rows - 1,
    .off1b = pitch - cols * 14/8,
};
"""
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


def using(code, value="w"):
    return f"{code}\nstruct edmac_info s = {{ .xb = {value} }};\n"


class Names(SourceTest):
    def test_missing_names_are_listed_with_a_command_that_works(self):
        self.write("my file.c", NAMED.replace("pitch", "raw->pitch"))
        message = self.edmacsim("explain", "@my file.c", "--json", status=2).stderr
        self.assertIn("cols, rows and raw.pitch have no known value", message)
        values = iter(["=1280", "=720", "=3200"])
        command = shlex.split(re.sub("=N", lambda _: next(values), message.splitlines()[-1]))
        self.assertIn('"bytes": 1612800', self.edmacsim(*command[1:]).stdout)

    def test_given_names(self):
        self.gives(NAMED, CROP, "-D", "cols=1280", "-Drows=720", "--define=pitch=0xC80")
        self.gives("#define w 2\nint h = 5;\n{ .xb = w, .yb = h }", {"xb": 8, "yb": 3},
                   "-Dw=8", "-Dh=3")
        self.gives("{ .xb = xb * 2, .yb = yb - 1 }", {"xb": 16, "yb": 3}, "-Dxb=8", "-Dyb=4")
        self.gives("{ .xb = size() }", {"xb": 8}, "-Dstruct.xb=8")
        self.gives("r.xb = r.xb * 2;", {"xb": 8}, "-Dr.xb=8", warns=[("ignored", "final value")])
        self.gives("xb=a.b + a->b", {"xb": 12}, "-D", "a->b=6")
        self.gives("xb=2*w", {"xb": 12}, "-Dw=2+4", "-DW=1", warns=[("unused-name", "-D W")])
        self.gives("info.xb = w\ninfo.yb = 3", {"xb": 4, "yb": 3}, "-Dw=4")
        for options, saying in [(["-Dw"], "NAME=VALUE"), (["-Dw=1", "-Dw=2"], "given twice"),
                                (["-D", "3w=1"], "not a name"), (["-Dw=x"], "not a number"),
                                (["-Dframe-"], "the shell took"), (["-D"], "needs a value")]:
            self.refused("explain", "xb=w", *options, saying=saying)

    def test_the_report_shows_the_values(self):
        text = "#define cols 1280\nconst int unused = 1,\n rows = 720;\n" + NAMED
        self.assertEqual(self.explain(text, "-Dpitch=3200")["names"], [
            {"name": "pitch", "value": 3200, "line": None},
            {"name": "cols", "value": 1280, "line": 1}, {"name": "rows", "value": 720, "line": 3}])
        for command in [["explain"], ["run", "--read"]]:
            self.assertIn("cols = 1280 (line 1)",
                          self.edmacsim(*command, "@a.c", "-Dpitch=3200").stdout)

    def test_values_from_the_text(self):
        for code, value in [
            ("#define A 10 + 2\n#define w A * 3", "w"),
            ("#define w \\\n  16 // bytes", "w"),
            ("#define TWICE(x) ((x) * 2)", "TWICE(TWICE(4))"),
            ("#define MIN(a, b) ((a) + (b))", "MIN(6, 10)"),
            ("#define MIN(a, b) ({ typeof(a) _a = (a); _a < b ? _a : b; })", "MIN(16, 20)"),
            ("#define w 2\n#undef w\n#define w 16", "w"),
            ("#ifndef w\n#define w 16\n#endif", "w"),
            ("#if 0\nit's\n#define w 2\n#elif 2 > 1\n#define w 16\n#else\n#define w 4\n#endif",
             "w"),
            ("#ifdef A\nint w = 16;\n#else\nint w = 16;\n#endif", "w"),
            ("enum { a = 14, b, w };", "w"),
            ("typedef enum mode { a, b } mode_t;", "16 + a * b"),
            ("typedef uint8_t byte;", "(byte)272"),
            ("w = 16;", "w"),
            ("int v, w; v = w = 8;", "v + w"),
            ("int w = 2; void f(void) { int w = 4; }\nvoid g(void) { int w = 16;", "w"),
            ("int w = 16; void f(int w) { w++; }", "w"),
            ("raw->pitch = 16;", "raw.pitch"),
            ("struct size size = { .w = 16, .h = 2 };", "size.w"),
            ("int w = 16; if (a & w) f(w); ASSERT(w);", "w"),
            ("int d = 0;", "d ? 1 / d : COERCE(99, ABS(-2), MAX(3, 4) * sizeof(uint32_t))"),
            ("Here is my code:", "16"),
        ]:
            self.gives(using(code, value), {"xb": 16})

    def test_a_doubtful_name_is_never_guessed(self):
        for code, why in [
            ("int w = 16;\nw = 32;", "may get another value"),
            ("#ifdef A\n#define w 2\n#else\n#define w 4\n#endif", "another definition"),
            ("#define w 2\n#define w 4", "another definition"),
            ("int w; if (a) w = 16;", "may not have run"),
            ("static int w; void init(void) { w = 16; }", "may not have run"),
            ("int w; if (a) goto done; w = 16; done: ;", "may not have run"),
            ("int w; a && (w = 16);", "may not have run"),
            ("int w; switch (a) { case 1: w = 16; case 2: f(); }", "may not have run"),
            ("int w = 16; w *= 2;", "may be changed"),
            ("int w = 16; ++w;", "may be changed"),
            ("#define BUMP(x) (x)++\nint w = 16; BUMP(w);", "may be changed"),
            ("int w = 16; get((void *)&w);", "may be changed"),
            ("int w = 16, h = 2; SWAP(w, h);", "may be changed"),
            ("int w = 16; void later(void) { w = 2; }", "may get another value"),
            ("int w = width();", "cannot be followed"),
            ("int w = w + 1;", "cannot be followed"),
            ("float w = 16;", "cannot be followed"),
            ("pixels w = 16;", "type that is not known"),
            ("enum { a,\n#ifdef A\nb,\n#endif\nw };", "cannot be followed"),
            ("int w = 16; void f(int w) {", "w has no known value"),
            ("void f(void) { int w = 16; }", "w has no known value"),
        ]:
            self.fails(using(code), [why, "-D w=N"])
        self.fails(using("p->w = 16; update(p);", "p->w"), "p.w may be changed on line 1")
        self.fails(using("struct s c = { .w = 16 }; c = (struct s){ .h = 2 };", "c.w"), "changed")
        self.fails(using("struct { int a : 2, w : 4; } c = { .w = 18 };", "c.w"), "not known")
        self.fails(using("int w = a * b;"), "a and b have")

    def test_a_given_name_picks_the_arm_of_an_if(self):
        text = using("#ifdef A\n#define w 2\n#elif defined(B)\n#define w 4\n"
                     "#else\n#define w 6\n#endif")
        self.gives(text, {"xb": 2}, "-DA=1")
        self.gives(text, {"xb": 4}, "-DB=1")

    def test_where_32_bits_give_another_value(self):
        self.gives("xb=3000*3000*1000/4500000", {"xb": 2000},
                   warns=[("c-differs", "is 2000, but the camera's 32-bit C overflows, and "
                                        "probably gives 91")])
        self.gives(using("uint8_t w = 272;"), {"xb": 272}, warns=[("c-differs", "C gives 16")])
        self.gives("xb=2, off1b=-32u * 1", {"xb": 2, "off1b": -32})
        self.fails("xb=65536*65536+16", ["does not fit", "probably gives 16"])
        half = "struct f { %s a; }; void g(struct f *f) { { .xb = 2, .off3 = (f->a - 8) / 2 };"
        self.gives(half % "int", {"xb": 2, "off3": -2}, "-Df.a=4")
        self.gives(half % "uint32_t", {"xb": 2, "off3": 0x7FFFFFFE}, "-Df.a=4",
                   warns=[("unsigned", "gives -4, which C takes as 4294967292")])

    def test_names_in_run_and_scenarios(self):
        self.refused("run", "--read", "xb=a", "--write", "xb=b",
                     saying=["a and b", "-D a=N -D b=N"])
        self.write("s.ini", "[channel 1]\nconnection=0\naddress=0x1000\ngeometry=xb=w,yb=h\nyb=1\n")
        self.refused("run", "s.ini", saying="edmacsim run s.ini -D w=N -D h=N")
        self.assertEqual(self.json("run", "s.ini", "-Dw=64", "-Dh=9")["channels"][0]["bytes"], 128)

    def test_limits(self):
        doubling = "#define A0 1\n"
        doubling += "".join(f"#define A{n + 1} (A{n} + A{n})\n" for n in range(60))
        self.fails(using(doubling, "A60"), ["line 63", "limit of 10000 tokens"])
        self.gives(using(doubling, "A60"), {"xb": 2}, "-DA60=2")
        self.fails(using("#define F(x) x x", "F(" * 40 + "1" + ")" * 40), "limit of 10000 tokens")
        self.fails(using("#define w (v + 1)\n#define v w"), ["line 3", "w refers to itself"])
        variables = "".join(f"int a{n + 1} = a{n} + a{n} - a{n};\n" for n in range(40))
        self.gives(using("int a0 = 2;" + variables, "a40"), {"xb": 2})
        self.fails(using(variables, "a40"), "a0 has no known value")
        steep = "1||1&&1|1^1&1==1<1<<1+1*(" * 60
        chain = "".join(f"int i{n + 1} = {steep}t[i{n}]{')' * 60};" for n in range(200))
        self.fails(using(chain, "i200"), "-D")
        self.fails(using("{" * 200), "limit of 128")
        self.fails(using("if (a) " * 200), "limit of 128")
        self.gives(using("if (a) f(); else " * 500 + ";", "2"), {"xb": 2})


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

    def test_several_calls(self):
        text = ("struct edmac_info r = { .xb = 16, .yb = 1 };\nSetEDmac(8, 0x1000, &r, 0);\n%s\n"
                "SetEDmac(1, 0x2000, &r, 0);")
        report = self.explain(text % "")
        self.assertEqual((report["pasted"], warning_codes(report)),
                         ({"address": None, "flags": 0, "direction": None}, ["ignored"]))
        self.fails(text % "r.yb = 3;", "changes on line 3")
        self.gives(text % "r.yb = 3;", {"xb": 16, "yb": 1}, pick=":2")
        self.gives(text % "r.yb = 3;", {"xb": 16, "yb": 3}, pick=":4")


class Registers(SourceTest):
    def test_forms(self):
        for text in [
            "EngDrvOut(0xC0F04210, 0x00630280);\nEngDrvOut(0xC0F04218, 160);",
            "MEM(0xC0F04210) = 99 << 16 | 640; *(volatile uint32_t *)0xC0F04218 = 160;",
            "#define MEM(x) *(volatile uint32_t*)(x)\n#define BASE 0xC0F26000\n"
            "void f(void) { MEM(BASE + 0x10) = 0x630280; MEM(BASE + 0x18) = 160; MEM(BASE) = 1; }",
            "*((uint32_t *)0xC0F04210) = 0x630280; (*(uint32_t *)(0xC0F04218)) = 160;"
            "EngDrvOut(0xC0F05008, 6);",
            "engio_write((uint32_t[]){ 0xC0F04210, 0x630280, 0xC0F04218, 160, 0xFFFFFFFF });",
            "Size A     :        0 (0 x 0)\nSize B     :   630280 (640 x 99)\n"
            "off1b      :       a0",
        ]:
            self.gives(text, SMALL)
        self.gives("MEM(0xD0404050) = 0x630280; MEM(0xD0404068) = 160;", SMALL, "--camera", "m50")

    def test_address_flags_and_direction(self):
        pasted = {"address": 0x1000, "flags": 0x40000000, "direction": "read"}
        for text in [
            "MEM(0xC0F04804) = 0x40000000; MEM(0xC0F04808) = 0x1000; MEM(0xC0F04810) = 16;",
            "[0xC0F04804] <- 0x40000000\n[0xC0F04808] <- 0x1000\n[0xC0F04810] <- 0x10\n"
            "[0xC0F04808] -> 0x1010\n[0xC0F04108] <- 0x2000",
            "EDMAC channel #8 - c0f04800\nAddress : 1000\nState : 0\n"
            "Flags : 40000000 (4 bytes per transfer)\nsize b: 10\nConnection : write=0x0 dir=read",
        ]:
            self.assertEqual(self.explain(text)["pasted"], pasted)

    def test_doubts(self):
        size = "EngDrvOut(0xC0F04210, 16);\n"
        self.gives(size + "if (a) EngDrvOut(0xC0F04218, 2);", {"xb": 16},
                   warns=[("branch", "line 2")])
        self.gives("if (a) EngDrvOut(0xC0F04218, 2);\n" + size, {"xb": 16},
                   warns=[("branch", "line 1")])
        self.gives(size + "EngDrvOut(0xC0F4218, 2);", {"xb": 16}, warns=[("ignored", "0x0C0F4218")])
        self.gives(size + "EngDrvOut(0xC0F04218, 300000);", {"xb": 16, "off1b": -224288},
                   warns=[("masked", "uses -224288")])
        self.gives(size + "REG(0xC0F04218) = 2;", {"xb": 16}, warns=[("ignored", "REG()")])
        both = f"if (a) {size} else EngDrvOut(0xC0F04210, 32);"
        self.fails(both, "more than one value")
        self.gives(both, {"xb": 16}, pick=":1")
        self.fails(size + "EngDrvOut(0xC0F04810, 32);", "second channel")
        self.gives(size + "EngDrvOut(0xC0F04810, 32);", {"xb": 32}, pick=":2")
        self.fails("EngDrvOut(base + 0x10, size);", "base and size")
        self.fails(size + "MEM(0xC0F04218) |= 2;", "old value")
        self.fails("EngDrvOut(0xC0F04210, 17);", "xb = 17")
        self.fails("EngDrvOut(0xC0F06000, 1);", "no write is to a register")
        self.fails("EngDrvOut(0xD0004010, 16);", "--camera 200d")
        self.fails("[0xD0004010] <- 0x10", "--camera 200d")
        self.gives("[0xD0004010] <- 0x10", {"xb": 16}, "--camera", "200d")
        self.fails("Size B : 630280 (640 x 98)", "means (640 x 99)")
        self.fails("Size B : 10\nof1b : 20", "no such line")
