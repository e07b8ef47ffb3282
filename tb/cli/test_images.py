"""Tests of pictures on their way into and out of memory."""
import random

from harness import CommandTest
from pictures import GREY, GREY_ALPHA, PALETTE, RGBA, chunk, pack_raw, png, read_png, unpack_raw

IDLE = ("run", "--read", "xb=16,yb=1")


class Images(CommandTest):
    def loaded(self, picture, layout, length, camera="60d"):
        self.write("in.png", picture)
        self.edmacsim(*IDLE, "--camera", camera, "--load-image", f"0x1000:{layout}=in.png",
                      "--dump", f"0x1000+{length}=out.bin")
        return (self.folder / "out.bin").read_bytes()

    def saved(self, memory, layout, camera="60d"):
        self.write("in.bin", memory)
        self.edmacsim(*IDLE, "--load", "0x1000=in.bin", "--save-image", f"0x1000:{layout}=out.png",
                      "--camera", camera)
        return read_png(self.folder / "out.png")

    def test_known_yuv_gives_the_rgb_of_the_formula(self):
        # U = -40, V = 50: R = Y + 70.15, G = Y + 13.76 - 35.7, B = Y - 70.8.
        # U = 127, V = -128: R = Y - 179.584, G = Y - 43.688 + 91.392, B = Y + 224.79.
        memory = bytes([256 - 40, 100, 50, 200, 127, 10, 128, 250, 0, 0, 0, 255])
        self.assertEqual(self.saved(memory, "uyvy:6x1"),
                         [[(170, 78, 29), (255, 178, 129), (0, 58, 235), (70, 255, 255),
                           (0, 0, 0), (255, 255, 255)]])

    def test_rgb_is_loaded_as_uyvy(self):
        # Y = 59.8 + 58.7 + 5.7, U = (50 - 124.2) / 1.77, V = (200 - 124.2) / 1.403.
        self.assertEqual(self.loaded(png([[200, 100, 50] * 2]), "uyvy", 4),
                         bytes([256 - 42, 124, 54, 124]))

    def test_a_5d3_uses_rec_709(self):
        # U = -40, V = 40: R = Y + 62.8, G = Y + 7.48 - 18.68, B = Y - 74.24.
        self.assertEqual(self.saved(bytes([256 - 40, 100, 40, 100]), "uyvy:2x1", "5d3"),
                         [[(163, 89, 26)] * 2])
        # Y = 42.52 + 71.52 + 3.61, U = (50 - 117.65) / 1.856, V = (200 - 117.65) / 1.57.
        self.assertEqual(self.loaded(png([[200, 100, 50] * 2]), "uyvy", 4, "5d3"),
                         bytes([256 - 36, 118, 52, 118]))

    def test_raw_is_packed_from_the_top_bit_into_little_endian_words(self):
        picture = png([[0xFFFF, 0, 0x8004, 0x0004]], GREY, 16)
        self.assertEqual(self.loaded(picture, "raw14", 8).hex(" ", 2), "fcff 0800 4000 0001")

    def test_raw_takes_red_green_green_blue(self):
        memory = self.loaded(png([[255, 128, 0] * 8] * 2), "raw12", 24)
        self.assertEqual([unpack_raw(memory[:12], 12), unpack_raw(memory[12:], 12)],
                         [[4095, 2056] * 4, [2056, 0] * 4])
        self.assertEqual(self.saved(memory, "raw12:8x2"), [[(255, 128, 0)] * 8] * 2)

    def test_a_raw_crop_through_the_rtl_equals_the_crop_made_directly(self):
        generator = random.Random(7)
        for bits in 14, 12, 10:
            values = [[generator.randrange(1 << bits) for _ in range(96)] for _ in range(40)]
            self.write("in.png", png([[v << 16 - bits for v in row] for row in values], GREY, 16))
            pitch, width = 96 * bits // 8, 48 * bits // 8
            self.edmacsim("run", "--load-image", f"0x02000000:raw{bits}=in.png",
                          "--src", 0x02000000 + 6 * pitch + 24 * bits // 8,
                          "--read", f"xb={width},yb=23,off1b={pitch - width}",
                          "--write", f"xb={width},yb=23",
                          "--dump", f"0x08000000+{24 * width}=crop.bin",
                          "--save-image", f"0x08000000:bayer{bits}:48x24=crop.png")
            crop = [row[24:72] for row in values[6:30]]
            self.assertEqual((self.folder / "crop.bin").read_bytes(),
                             b"".join(pack_raw(row, bits) for row in crop))
            self.assertEqual([[grey >> 16 - bits for grey, in row]
                              for row in read_png(self.folder / "crop.png")], crop)

    def test_a_pitch_leaves_the_gaps_alone_and_a_wrong_one_shears(self):
        untouched = self.loaded(png([[0] * 6]), "uyvy", 20)
        memory = self.loaded(png([[9] * 2, [77] * 2], GREY), "uyvy:16", 20)
        self.assertEqual(memory, bytes([0, 9] * 2) + untouched[4:16] + bytes([0, 77] * 2))
        stripe = bytes([0, 200] * 2 + [0] * 12) * 4
        self.assertEqual([row.index((200,)) for row in self.saved(stripe, "uyvy:8x3:12")],
                         [0, 2, 4])

    def test_the_overlay_is_drawn_over_vram(self):
        memory = bytes([0, 50] * 8) + bytes([0, 8, 11, 1]).ljust(960, b"\2") + bytes([2, 0, 0, 99])
        self.assertEqual(self.saved(memory, "uyvy:4x2,0x1010:overlay"),
                         [[(50, 50, 50), (255, 0, 0), (0, 0, 255), (255, 255, 255)],
                          [(0, 0, 0), (50, 50, 50), (50, 50, 50), (99, 99, 99)]])
        self.assertEqual(self.saved(bytes([0, 8]), "overlay:2x1"),
                         [[(0, 0, 0, 0), (255, 0, 0, 255)]])
        self.assertEqual(self.loaded(png([[9, 9, 9, 0, 250, 9, 9, 255]], RGBA), "overlay", 2),
                         bytes([0, 8]))

    def test_every_kind_of_png_gives_the_same_bytes(self):
        for picture in (png([[30, 90]], GREY), png([[30, 255, 90, 255]], GREY_ALPHA),
                        png([[30 * 257] * 3 + [90 * 257] * 3], depth=16),
                        png([[0b01000000]], PALETTE, 2, chunk(b"PLTE", b"ZZZ\36\36\36"), (2, 1)),
                        png([[30, 90]], GREY, extra=chunk(b"gAMA", (100000).to_bytes(4, "big")))):
            self.assertEqual(self.loaded(picture, "uyvy", 4), bytes([0, 30, 0, 90]))

    def test_odd_sizes(self):
        for layout in "uyvy", "raw14", "bayer10", "overlay":
            for size in (1, 1), (3, 3):
                rows = self.saved(b"", f"{layout}:{size[0]}x{size[1]}")
                self.assertEqual((len(rows[0]), len(rows)), size)

    def test_bad_pictures_are_refused(self):
        good = png([[1, 2, 3] * 8] * 8)
        for picture, phrase in ((b"", "not a PNG"), (b"\xff\xd8\xff\xe0 a JPEG", "not a PNG"),
                                (good[:-20], "cut short"),
                                (good[:45] + b"?" + good[46:], "damaged"),
                                (png([[0]], GREY, size=(16000, 16000)), "too large")):
            self.write("in.png", picture)
            self.refused(*IDLE, "--load-image", "0:uyvy=in.png", saying=["in.png", phrase])
        self.write("in.png", good)
        for value, phrase in (("0:uyvy:8", "pitch of 16 or more"), ("0:uyvy:8x8", "leave it out"),
                              ("0x1fffffff:uyvy", "do not fit"), ("0", "ADDRESS:FORMAT")):
            self.refused(*IDLE, "--load-image", f"{value}=in.png", saying=phrase)

    def test_a_bad_image_leaves_the_file_as_it_was(self):
        old = self.write("out.png", "old")
        for value, phrase in (("0:yuv:8x8", "use one of uyvy"), ("0:uyvy", "no size"),
                              ("0:uyvy:8x0", "the size"), ("0:uyvy:8x8:0", "the pitch"),
                              ("0:uyvy:8x8,0:raw14", "second layer"),
                              ("0:uyvy:16384x16384", "too large")):
            self.refused(*IDLE, "--save-image", f"{value}=out.png", saying=phrase)
        self.assertEqual(old.read_text(), "old")
