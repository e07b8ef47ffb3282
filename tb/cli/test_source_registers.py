"""Geometries from the writes to a channel's registers."""

from source_harness import SMALL, SourceTest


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

    def test_a_write_that_is_not_followed_is_said(self):
        size = "MEM(0xC0F04210) = 16;\n"
        for code in [
            "((volatile uint32_t *)0xC0F04200)[6] = 160;",
            "*((volatile uint32_t *)0xC0F04200 + 6) = 160;",
            "uint32_t base = 0xC0F04200; volatile uint32_t *words = (void *)base; words[6] = 160;",
            "uint32_t list[] = { 0xC0F04218, 160, 0xFFFFFFFF }; engio_write(list);",
        ]:
            self.gives(size + code, {"xb": 16}, warns=[("ignored", "line 2")])
        self.gives("uint32_t base = 0xC0F04200; EngDrvOut(base + 0x10, 16);"
                   "while (MEM(base) & 1) printf(text, shamem_read(base + 8));", {"xb": 16})
        self.gives("if (a) MEM(0xC0F04218) = 2;\n" + size, {"xb": 16}, pick=":2",
                   warns=[("branch", "line 1")])
        self.fails(size + "MEM(0xC0F04210) <<= 1;", "old value")
        self.fails("*(volatile uint16_t *)0xC0F04210 = 0x30010;", "not of 32 bits")
