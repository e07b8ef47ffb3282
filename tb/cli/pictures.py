"""PNG files and raw lines for the tests, written without the program's code or libpng."""

import struct
import zlib

GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
SAMPLES = {GREY: 1, RGB: 3, PALETTE: 1, GREY_ALPHA: 2, RGBA: 4}
SIGNATURE = b"\x89PNG\r\n\x1a\n"


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png(rows, kind=RGB, depth=8, extra=b"", size=None):
    """Each row is a flat list of samples."""
    size = size or (len(rows[0]) // SAMPLES[kind], len(rows))
    lines = b"".join(b"\0" + struct.pack(f">{len(row)}{'H' if depth == 16 else 'B'}", *row)
                     for row in rows)
    return (SIGNATURE + chunk(b"IHDR", struct.pack(">IIBBBBB", *size, depth, kind, 0, 0, 0))
            + extra + chunk(b"IDAT", zlib.compress(lines)) + chunk(b"IEND", b""))


def unfilter(method, line, above, step):
    for i, up in enumerate(above):
        left, corner = (line[i - step], above[i - step]) if i >= step else (0, 0)
        paeth = min((left, up, corner), key=lambda each: abs(left + up - corner - each))
        line[i] = (line[i] + (0, left, up, (left + up) // 2, paeth)[method]) % 256
    return line


def read_png(path):
    """Rows of pixels, each a tuple of its samples."""
    data, at, packed = path.read_bytes(), len(SIGNATURE), b""
    width, height, depth, kind = struct.unpack(">IIBB", data[16:26])
    while at < len(data):
        length, name = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if name == b"IDAT" else b""
        at += length + 12
    pixel = f">{SAMPLES[kind]}{'H' if depth == 16 else 'B'}"
    step = struct.calcsize(pixel)
    lines, line, rows = zlib.decompress(packed), bytes(width * step), []
    for at in range(0, height * (len(line) + 1), len(line) + 1):
        line = unfilter(lines[at], bytearray(lines[at + 1:at + 1 + len(line)]), line, step)
        rows.append(list(struct.iter_unpack(pixel, line)))
    return rows


def pack_raw(values, bits):
    text = "".join(f"{value:0{bits}b}" for value in values)
    return b"".join(int(text[at:at + 16].ljust(16, "0"), 2).to_bytes(2, "little")
                    for at in range(0, len(text), 16))


def unpack_raw(line, bits):
    text = "".join(f"{word:016b}" for word, in struct.iter_unpack("<H", line))
    return [int(text[at:at + bits], 2) for at in range(0, len(text) - bits + 1, bits)]
