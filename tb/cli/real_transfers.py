"""Transfers that real cameras make, as found by the Magic Lantern community.

Each is (geometry, bytes, end offset). The end offsets come from qemu-eos's EDMAC code.
"""

# The byte counts of these were measured on a 5D3, and the last on an EOS M.
MEASURED = [
    ("xa=3276,xb=1638,xn=1055", 3457818, 3457818),
    ("xa=3276,xb=32,xn=1055", 3456212, 3456212),
    ("xa=3276,xb=3276,xn=95,yb=10", 3459456, 3459456),
    ("xa=3276,xb=3276,xn=95,yb=7,yn=3", 3459456, 3459456),
    ("xa=3276,xb=3276,xn=10,yb=62,yn=33", 3459456, 3459456),
    ("xa=3276,xb=3276,xn=10,ya=2,yb=3,yn=5", 684684, 684684),
    ("xa=3276,xb=3276,xn=10,ya=6,yb=5,yn=3", 972972, 972972),
    ("xa=3276,xb=3276,xn=10,ya=7,yb=5,yn=3", 1081080, 1081080),
    ("xa=3276,xb=3276,xn=10,ya=9,yb=7,yn=8", 3171168, 3171168),
    ("xa=3276,xb=3276,xn=10,ya=28,yb=8,yn=3", 3459456, 3459456),
    ("xa=3276,xb=3276,xn=10,yb=95,off1b=100", 3459456, 3468956),
    ("xa=3276,xb=3276,xn=10,ya=28,yb=8,yn=3,off1b=100", 3459456, 3468656),
    ("xa=3276,xb=3276,xn=10,ya=28,yb=8,yn=3,off1a=44,off1b=100", 3459456, 3509136),
    ("xa=9240,xb=9240,xn=3528", 32607960, 32607960),
]

# Set up by Canon's firmware.
CANON = [
    ("xb=480,yb=719", 345600, 345600),
    ("xa=4096,xn=4096", 16777216, 16777216),
    ("xa=4096,xb=3072,xn=18", 76800, 76800),
    ("xa=32,xb=32,xn=7,yb=4095", 1048576, 1048576),
    ("xa=240,xb=240,xn=2,yb=2879", 2073600, 2073600),
]

# Set up by Magic Lantern.
MAGIC_LANTERN = [
    ("xb=720,yb=479,off1b=240", 345600, 460560),
    ("xa=1820,xb=1820,xn=1,yb=1079,off1a=1820,off1b=1820,off2b=-3927560", 3931200, 3931200),
    ("xb=3038,yb=975,off1b=126", 2965088, 3087938),
    ("xa=18,xb=34,xn=7,ya=4,yb=5,yn=3,off1a=42,off1b=22,off2a=28,off2b=38,off3=52", 3360, 9794),
    ("xa=320,xb=320,xn=15,ya=7,yb=7,yn=137,off1a=-320,off1b=-320,off2a=-320,off2b=-320,off3=-320",
     5652480, 0),
]

REAL_TRANSFERS = MEASURED + CANON + MAGIC_LANTERN
