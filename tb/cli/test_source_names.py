"""The names in a C source: -D, macros, variables and their types."""

import re
import shlex

from source_harness import SourceTest

CROP = {"xb": 2240, "yb": 719, "off1b": 960}
NAMED = """struct edmac_info crop = {
    .xb = cols * 14/8,
    .yb = rows - 1,
    .off1b = pitch - cols * 14/8,
};
"""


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
            ("#if 0x80000000 > -1\n#define w 16\n#else\n#define w 2\n#endif", "w"),
            ("enum { big = 0x80000000 };", "big >> 27"),
            ("#ifdef A\nint w = 16;\n#endif", "w"),
            ("int w = 16; f((mask) & w);", "w"),
            ("struct s c; fill(&c); c.w = 16;", "c.w"),
            ("int t[2]; t[i] = 16;", "t[i]"),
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
            ("int w = 16; void REQUIRES(lock) f(int w) {", "w has no known value"),
            ("int w = 16; void f(int w) FAST {", "w has no known value"),
            ('#include "consts.h"\n#ifndef w\n#define w 16\n#endif', "only a default on line 3"),
            ("void f(void) { int w = 16; }", "w has no known value"),
        ]:
            self.fails(using(code), [why, "-D w=N"])
        self.fails(using("p->w = 16; update(p);", "p->w"), "p.w may be changed on line 1")
        self.fails(using("struct s c = { .w = 16 }; c = (struct s){ .h = 2 };", "c.w"), "changed")
        self.fails(using("struct { int a : 2, w : 4; } c = { .w = 18 };", "c.w"), "not known")
        self.fails(using("int w = a * b;"), "a and b have")

    def test_a_name_that_an_if_may_leave_to_another_is_not_guessed(self):
        for code, why in [
            ("int w = 16; void f(void) {\n#ifdef A\nint w = 32;\n#endif", "may not have run"),
            ("#ifdef A\nint w = 32;\n#else\nint w;\n#endif", "may not have run"),
            ("#ifdef A\n#define w 32\n#else\nint w = 16;\n#endif", "another definition"),
        ]:
            self.fails(using(code), [why, "-D w=N"])
        self.fails(using("#ifdef A\n#define w 2\n#elif WIDTH > 100\n#define w 4\n#endif"),
                   "another definition", "-DWIDTH=1920")

    def test_a_name_that_may_change_by_another_way_is_not_guessed(self):
        for code, value in [
            ("int t[2]; t[0] = 16; int *p = t; p[0] = 32;", "t[0]"),
            ("struct s c, *p = &c; c.w = 16; p->w = 32;", "c.w"),
            ("struct s c; void g(void) { c = other; } void f(void) { c.w = 16; g();", "c.w"),
            ("union { int a, w; } u; u.w = 16; u.a = 32;", "u.w"),
            ("struct { union { int a, w; }; } u; u.w = 16; u.a = 32;", "u.w"),
            ("int t[2]; t[i] = 16; i++;", "t[i]"),
            ("int w = 16; char line[w = 32];", "w"),
            ("int w = 16; poke((u32)&w);", "w"),
            ('int w = 16; asm volatile("mrs %0, cpsr" : "=r"(w));', "w"),
            ("int w = 16; void g(void) { extern int w; w = 32; }", "w"),
            ("enum { a __attribute__((unused)) = 15, w };", "w"),
            ("struct s { uint8_t w; } c; void g(void) { struct s { int w; } d; } c.w = 272;",
             "c.w"),
        ]:
            self.fails(using(code, value), f"{value} has no known value")

    def test_rare_declarations_hide_a_name_too(self):
        for code in ["int w = 16; void f(w, h) int h; short w; {",
                     "int w = 16; void f(int (w)) {",
                     "int w = 16; void f(void) { int (w);"]:
            self.fails(using(code, "w"), "w has no known value")
        self.gives(using("int w = 16; void f(void) { int (w) = 32;", "w"), {"xb": 32})

    def test_a_typedef_wins_over_a_built_in_name(self):
        for value in ["16 * two", "16 * (bool)2"]:
            self.gives(using("typedef int bool; bool two = 2;", value), {"xb": 32})

    def test_a_type_that_is_not_followed_is_refused(self):
        for code, value, saying in [
            ("typedef uint16_t line[720];", "sizeof(line)", "only for an integer type"),
            ("enum mode { a };", "sizeof(enum mode)", "only for an integer type"),
            ("int MIN(int a, int b) { return a + b; }", "MIN(2, 4)", "own function MIN()"),
            ("int w = 16;", "(u32)w", "the type u32 is not known"),
        ]:
            self.fails(using(code, value), ["line 2", saying])
        self.fails("struct { uint8_t b; } c; struct edmac_info r; r.xb = c.b = 272;", "-D r.xb=N")
        self.gives(using("struct { struct { uint8_t w; }; } c; c.w = 272;", "c.w"), {"xb": 272},
                   warns=[("c-differs", "C gives 16")])

    def test_a_given_name_that_hides_a_step_gets_a_warning(self):
        for code in ["void f(int w) {\nw = w * 14 / 8;", "\nw /= 2;",
                     "void f(int w) {\nif (w > 8) w = 8;"]:
            self.gives(using(code), {"xb": 16}, "-Dw=16", warns=[("ignored", "line 2: -D w")])
        self.gives(using("int w;") + "w = 8; s.off1b = w;", {"xb": 16, "off1b": 16}, "-Dw=16",
                   warns=[("ignored", "line 3: -D w")])
        self.gives(using("enum { w = 16, pitch = 2 * w };\nvoid f(int w) {", "pitch - w"),
                   {"xb": 8}, "-Dw=8", warns=[("ignored", "two different variables")])
        self.gives(using("int w; if (a) w = 2; else w = 4;") + "w++;", {"xb": 16}, "-Dw=16")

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
