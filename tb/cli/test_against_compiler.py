"""Random initialisers, whose fields a C compiler computes too.

The generator follows C's types only to avoid what would crash, such as a division by zero, and to
know which cases overflow. The expected fields come from the compiler.
"""

import json
import operator
import os
import random
import subprocess
from typing import NamedTuple

from harness import EDMACSIM, CommandTest, needs_programs

CASES = 1000
SEED = int(os.environ.get("SEED", 15))
FIELDS = ["xb", "yb", "off2a", "off3"]

# These have the same widths on a camera and on any host.
TYPES = {
    "int": (32, False), "unsigned": (32, True), "int32_t": (32, False), "uint32_t": (32, True),
    "int16_t": (16, False), "uint16_t": (16, True), "uint8_t": (8, True),
    "signed char": (8, False), "long long": (64, False), "uint64_t": (64, True),
}
INT = TYPES["int"]
PRECEDENCE = {"||": 1, "&&": 2, "|": 3, "^": 4, "&": 5, "==": 6, "!=": 6, "<": 7, ">": 7, "<=": 7,
              ">=": 7, "<<": 8, ">>": 8, "+": 9, "-": 9, "*": 10, "/": 10, "%": 10}
TIGHTEST = 11
COMPARISONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, ">": operator.gt,
               "<=": operator.le, ">=": operator.ge}
ARITHMETIC = {"|": operator.or_, "^": operator.xor, "&": operator.and_, "+": operator.add,
              "-": operator.sub, "*": operator.mul, "<<": operator.lshift, ">>": operator.rshift,
              "/": lambda a, b: abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1),
              "%": lambda a, b: abs(a) % abs(b) * (1 if a >= 0 else -1)}

PRELUDE = """#include <stdint.h>
#include <stdio.h>
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ABS(a) ((a) > 0 ? (a) : -(a))
#define COERCE(x, low, high) MAX(MIN(x, high), low)
struct edmac_info { unsigned off1a, off1b, off2a, off2b, off3, xa, xb, ya, yb, xn, yn; };
static void show(const struct edmac_info *info)
{
    printf("%u %u %d %d\\n", info->xb, info->yb, (int)info->off2a, (int)info->off3);
}
"""


class Term(NamedTuple):
    text: str
    value: int
    type: tuple = INT
    overflows: bool = False
    precedence: int = TIGHTEST

    def within(self, precedence):
        return self.text if self.precedence >= precedence else f"({self.text})"


def wrap(value, type):
    bits, unsigned = type
    value %= 1 << bits
    return value if unsigned or value < 1 << (bits - 1) else value - (1 << bits)


def common(*terms):
    return max(max(term.type, INT) for term in terms)


def binary(left, sign, right):
    shifts = sign in ("<<", ">>")
    type = common(left) if shifts else common(left, right)
    a, b = wrap(left.value, type), right.value if shifts else wrap(right.value, type)
    if sign in ("/", "%") and b in (0, -1):
        return left
    if sign in ("&&", "||"):
        exact, type = int(bool(a and b if sign == "&&" else a or b)), INT
    elif sign in COMPARISONS:
        exact, type = int(COMPARISONS[sign](a, b)), INT
    else:
        exact = ARITHMETIC[sign](a, b)
    level = PRECEDENCE[sign]
    return Term(f"{left.within(level)} {sign} {right.within(level + 1)}", wrap(exact, type), type,
                left.overflows or right.overflows or exact != wrap(exact, type), level)


def choose(text, condition, first, second, precedence=TIGHTEST):
    type = common(first, second)
    return Term(text, wrap((first if condition.value else second).value, type), type,
                condition.overflows or first.overflows or second.overflows, precedence)


def converted(text, term, type):
    """A change of sign alone is no overflow, but losing bits is."""
    fits = -(1 << (type[0] - 1)) <= term.value < 1 << type[0]
    return Term(text, wrap(term.value, type), type, term.overflows or not fits)


class Case:
    def __init__(self, number, generator):
        self.random, self.number = generator, number
        self.names, self.above, self.body, self.given = [], [], [], []
        for index in range(self.random.randint(1, 5)):
            self.add_name(f"n{number}_{index}")
        masked = [binary(self.term(3), "&", Term(hex(mask), mask)) for mask in (0x3FFE, 0x7FF)]
        even = [binary(self.term(3), "&", Term("~1", -2)) for _ in range(2)]
        terms = [binary(masked[0], "+", Term("2", 2)), masked[1], *even]
        self.overflows = any(converted("", term, INT).overflows for term in terms)
        values = [(field, term.text) for field, term in zip(FIELDS, terms)]
        inside = self.random.randint(1, 4)
        self.body.append("struct edmac_info info = { %s };"
                         % ", ".join(f".{field} = {text}" for field, text in values[:inside]))
        self.body += [f"info.{field} = {text};" for field, text in values[inside:]]

    def literal(self):
        value = self.random.choice([self.random.randint(0, 16)] * 3 +
                                   [self.random.randint(0, 4000)] * 6 +
                                   [self.random.randint(0, 100_000), self.random.getrandbits(32)])
        is_hex = self.random.random() < 0.3
        suffix = self.random.choice([""] * 12 + ["u", "U", "LL"])
        if suffix == "LL" or (value >= 1 << 31 and not is_hex and not suffix):
            type = TYPES["long long"]
        else:
            type = (32, bool(suffix) or value >= 1 << 31)
        return Term((hex(value) if is_hex else str(value)) + suffix, value, type)

    def unary(self, term):
        sign, type = self.random.choice("-~!+"), common(term)
        if sign == "!":
            return Term(f"!{term.within(TIGHTEST)}", int(not term.value), INT, term.overflows)
        exact = {"-": -term.value, "~": wrap(~term.value, type), "+": term.value}[sign]
        return Term(f"{sign} {term.within(TIGHTEST)}", wrap(exact, type), type,
                    term.overflows or exact != wrap(exact, type))

    def call(self, a, b, c):
        def pick(text, sign, first, second):
            return choose(text, binary(first, sign, second), first, second)
        return self.random.choice([
            pick(f"MIN({a.text}, {b.text})", "<", a, b),
            pick(f"MAX({a.text}, {b.text})", ">", a, b),
            pick(f"COERCE({a.text}, {b.text}, {c.text})", ">", pick("", "<", a, c), b),
            choose(f"ABS({a.text})", binary(a, ">", Term("0", 0)), a, binary(Term("0", 0), "-", a))
            ._replace(overflows=a.overflows or a.value == -(1 << (common(a)[0] - 1))),
            choose(f"{a.within(1)} ? {b.text} : {c.text}", a, b, c, precedence=0),
        ])

    def term(self, depth):
        kind = self.random.random()
        if depth == 0 or kind < 0.15:
            use_name = self.names and self.random.random() < 0.6
            return self.random.choice(self.names) if use_name else self.literal()
        first = self.term(depth - 1)
        if kind < 0.23:
            return self.unary(first)
        if kind < 0.33:
            type = self.random.choice(list(TYPES))
            return converted(f"({type}){first.within(TIGHTEST)}", first, TYPES[type])
        if kind < 0.43:
            return self.call(first, self.term(depth - 1), self.term(depth - 1))
        sign = self.random.choice(list(PRECEDENCE) + ["+", "-", "*", "/"] * 4)
        count = self.random.randint(0, 12)
        return binary(first, sign,
                      Term(str(count), count) if sign in ("<<", ">>") else self.term(depth - 1))

    def add_name(self, name):
        kind, type = self.random.randrange(6), self.random.choice(list(TYPES))
        term = self.term(2)
        if kind == 0:
            self.body.append(f"#define {name} ({term.text})")
            self.names.append(term._replace(text=name, precedence=TIGHTEST))
        elif kind == 1:  # without parentheses, so that the operators round it matter
            a, b, factor = self.literal(), self.literal(), self.literal()
            self.body.append(f"#define {name} {a.text} + {b.text}")
            whole = binary(a, "+", binary(b, "*", factor))
            self.names.append(whole._replace(text=f"{name} * {factor.text}"))
        elif kind == 2:
            first = self.random.randint(-100, 2000)
            self.above.append(f"enum {{ {name}_a = {first}, {name}_b, {name} }};")
            self.names.append(Term(name, first + 2))
        elif kind == 3:
            value = wrap(self.random.randint(-50, 4000), TYPES[type]) % (1 << 15)
            value = min(value, 100) if TYPES[type][0] == 8 else value
            self.given.append((type, name, value))
            self.names.append(Term(name, value, TYPES[type]))
        else:
            self.body.append(f"const {type} {name} = {term.text};" if kind == 4 else
                             f"{type} {name};\n{name} = {term.text};")
            self.names.append(converted(name, term, TYPES[type]))

    def source(self):
        parameters = ", ".join(f"{type} {name}" for type, name, _ in self.given) or "void"
        return "\n".join([*self.above, f"static void case{self.number}({parameters})", "{",
                          *self.body, "show(&info);", "}", ""])

    def call_from_main(self):
        return f"case{self.number}({', '.join(str(value) for _, _, value in self.given)});\n"

    def options(self):
        return [f"-D{name}={value}" for _, name, value in self.given]


@needs_programs("cc")
class AgainstTheCompiler(CommandTest):
    def compiled_fields(self, cases):
        self.write("all.c", PRELUDE + "".join(case.source() for case in cases) +
                   "int main(void) {\n" + "".join(case.call_from_main() for case in cases) + "}\n")
        subprocess.run(["cc", "-w", "-fwrapv", "all.c", "-o", "all"], cwd=self.folder, check=True)
        lines = subprocess.check_output([self.folder / "all"], text=True).splitlines()
        return [[int(word) for word in line.split()] for line in lines]

    def outcome(self, case, expected):
        done = subprocess.run([EDMACSIM, "explain", "@-", "--json", *case.options()],
                              input=case.source(), capture_output=True, text=True)
        if done.returncode != 0:
            self.assertEqual(done.returncode, 2, case.source())
            return "refused"
        report = json.loads(done.stdout)
        warned = any(warning["code"] == "c-differs" for warning in report["warnings"])
        if [report["geometry"][field] for field in FIELDS] == expected:
            return "equal, with a warning" if warned else "equal"
        return "differs, with a warning" if warned else "differs in silence"

    def test_random_initialisers(self):
        generator = random.Random(SEED)
        cases = []
        while len(cases) < CASES:  # at least half must be free of overflows
            case = Case(len(cases), generator)
            if len(cases) % 2 or not case.overflows:
                cases.append(case)
        counts = {}
        for case, expected in zip(cases, self.compiled_fields(cases), strict=True):
            outcome = self.outcome(case, expected)
            counts[outcome] = counts.get(outcome, 0) + 1
            shown = f"{case.options()} {expected}\n{case.source()}"
            self.assertNotEqual(outcome, "differs in silence", shown)
            if not case.overflows:
                self.assertNotEqual(outcome, "refused", shown)
            if not case.overflows and "uint64_t" not in shown:  # exact values have only 63 bits
                self.assertEqual(outcome, "equal", shown)
        print(f"# {sum(case.overflows for case in cases)} overflow; {counts}")
        self.assertGreater(counts["equal"], CASES / 2)
        self.assertGreater(counts["differs, with a warning"], CASES / 100)
