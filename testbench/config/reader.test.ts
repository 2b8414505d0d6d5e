import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { InputError } from "../../config/errors.js";
import {
  applySettings,
  configFromObject,
  nearestName,
  readConfigFile,
  validateConfig,
} from "../../config/reader/index.js";
import { tempFolder } from "../support/tools.js";

const schema = z.strictObject({
  name: z.string().regex(/^\w+$/, "use letters, digits and _").default("top"),
  note: z.string().optional(),
  panel: z.strictObject({
    width: z.int().min(1).max(4096).describe("Pixels"),
    height: z.int().min(1).max(4096),
    color: z.enum(["mono", "rgb"]).default("mono"),
    lanes: z.literal([1, 4, 8]).optional(),
  }),
  drive: z
    .strictObject({
      code: z.union([z.enum(["hadamard", "gray"]), z.array(z.array(z.literal([1, -1])))]).default("hadamard"),
      invert: z.union([z.boolean(), z.strictObject({ everyLines: z.int().min(1) }).meta({ id: "Lines" })]).optional(),
      refreshHz: z.number().positive().optional(),
      setupNs: z.number().optional(),
      delayMs: z.number().optional(),
      rowVolts: z.number().optional(),
    })
    .prefault({}),
  clock: z.strictObject({ hz: z.number().positive().default(1e6) }).prefault({}),
});

const CLEAN = `{
  // 20 °C, café
  "panel": { "width": 320, "height": 240, "color": "rgb" },
  "clock": { "hz": 48000000 }
}
`;
const MEANING = {
  name: "top",
  panel: { width: 320, height: 240, color: "rgb" },
  drive: { code: "hadamard" },
  clock: { hz: 48e6 },
};

function saved(contents) {
  const path = join(tempFolder(), "my panel; 'a'.json");
  writeFileSync(path, contents);
  return path;
}

const load = (contents, ...settings) =>
  validateConfig(applySettings(readConfigFile(saved(contents)), settings), schema);

/** The message of the InputError, with the file's path shortened to FILE. */
function refusal(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message.replace(/\S*my panel; 'a'\.json/g, "FILE");
  }
  expect.unreachable("the input was accepted");
}

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);

describe("a config file", () => {
  test.each(
    Object.entries({
      "plain UTF-8": CLEAN,
      "a UTF-8 mark": `\ufeff${CLEAN}`,
      "UTF-16 LE": utf16(`\ufeff${CLEAN}`),
      "UTF-16 BE": utf16(`\ufeff${CLEAN}`).swap16(),
      "UTF-16 LE with no mark": utf16(CLEAN),
      "UTF-16 BE with no mark": utf16(CLEAN).swap16(),
      "UTF-32 LE": utf32(`\ufeff${CLEAN}`),
      "UTF-32 BE": utf32(`\ufeff${CLEAN}`).swap32(),
      "Latin-1 in a comment": Buffer.from(CLEAN, "latin1"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "a DOS end mark": `${CLEAN}\x1a`,
      "no-break spaces": CLEAN.replaceAll(" ", "\u00a0"),
      "trailing commas and a block comment": CLEAN.replace("000 }", '000, /* " */ },'),
      "quoted numbers and capitals": CLEAN.replace("240", '" 240"').replace("rgb", "RGB"),
      $schema: CLEAN.replace("{", '{ "$schema": "https://example.com/s.json",'),
    }),
  )("reads the same with %s", (_, contents) => {
    expect(load(contents)).toEqual(MEANING);
  });

  test("knows its folder", () => {
    const path = saved(CLEAN);
    expect(readConfigFile(path).folder).toBe(dirname(path));
  });

  test.each([
    ["a repeated key", '{"panel": {\n"width": 1,\n"width": 2}}', "FILE:3: panel.width is given twice, first at FILE:2"],
    ["a missing comma", '{"a": 1\r\n"b": 2}', 'FILE:2: found "b"; expected a comma'],
    ["curly quotes", "{\n“a”: 1}", "FILE:2: found “a”; keys, words and numbers with units go in straight double"],
    ["a Windows path", '{"note": "C:\\pics"}', "write a backslash as \\\\"],
    ["a missing brace", '{"panel": {}', "found the end of the text; expected a closing }"],
    ["Latin-1 in a value", Buffer.from('{\n"note": "café"}', "latin1"), "FILE:2: note is in an unknown encoding"],
    ["__proto__", '{\n"__proto__": {"name": "x"}}', "FILE:2: __proto__ is not a config key"],
    ["constructor", CLEAN.replace("{", '{"constructor": {},'), "FILE:1: constructor is not a known key"],
    ["deep nesting", "[".repeat(500_000), "more than 16 levels"],
    ["too many values", `{"drive": {"code": [[${"0,".repeat(200_000)}]]}}`, "over 20000 values"],
    ["too many bytes", CLEAN.padEnd(2 ** 20 + 1), "over 1 MiB"],
    ["only a comment", "// later\n", "FILE is empty"],
    ["a list", "[1, 2]", "found a list of 2; a config is an object"],
    ["a PNG", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "FILE is a binary file"],
  ])("is refused for %s", (_, contents, message) => {
    expect(refusal(() => load(contents))).toContain(message);
  });

  test("must be there, and be a file", () => {
    expect(refusal(() => readConfigFile(tempFolder()))).toContain("it is a folder");
    expect(refusal(() => readConfigFile(join(tempFolder(), "none.json")))).toContain("no such file");
  });

  test("has every fault listed in order, with its line and cure", () => {
    const text = `{
      "name": "a b",
      "panel": {
        "widht": 320,
        "height": 0,
        "color": "rbg",
        "hz": 5
      },
      "clock.hz": 5,
      "drive": { "refreshHz": "5 V", "invert": { "everyLine": 3 }, "code": [
        [1, 1],
        [1, 0]
      ] }
    }`;
    expect(refusal(() => load(text)).split("\n")).toEqual([
      'FILE:2: name is "a b"; use letters, digits and _',
      "FILE:3: panel.width is missing; expected a whole number from 1 to 4096",
      "FILE:4: panel.widht is not a known key; did you mean panel.width? (panel takes width, height, color, lanes)",
      "FILE:5: panel.height is 0; expected a whole number from 1 to 4096",
      'FILE:6: panel.color is "rbg"; expected "mono" or "rgb"; did you mean "rgb"?',
      "FILE:7: panel.hz is not a known key; did you mean clock.hz? (panel takes width, height, color, lanes)",
      "FILE:9: clock.hz is not a known key; write it as nested objects, with no dot in a key",
      expect.stringContaining(
        "FILE:10: drive.invert.everyLine is not a known key; did you mean drive.invert.everyLines?",
      ),
      "FILE:10: drive.invert.everyLines is missing; expected a whole number of at least 1",
      'FILE:10: drive.refreshHz is "5 V"; expected a number above 0, bare or with a unit as in "48 MHz"',
      "FILE:12: drive.code[1][1] is 0; expected 1 or -1",
    ]);
  });

  test("fails with nothing but an InputError, however it is mangled", () => {
    const path = saved("");
    const edit = fc.tuple(fc.nat(CLEAN.length), fc.nat(12), fc.oneof(fc.string(), fc.json({ maxDepth: 2 })));
    const property = fc.property(edit, ([at, length, insert]) => {
      writeFileSync(path, CLEAN.slice(0, at) + insert + CLEAN.slice(at + length));
      try {
        validateConfig(readConfigFile(path), schema);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});

describe("--set", () => {
  test.each([
    ["clock.hz=48 MHz", 48e6],
    ["clock.hz=4.1mhz", 4_100_000],
    ["clock.hz=48,000,000", 48e6],
    ["clock.hz=48_000_000 Hz", 48e6],
    ["clock.hz=32,5\u00a0kHz", 32_500],
    ["drive.refreshHz=1.2e-1 kHz", 120],
    ["drive.setupNs=1.5 us", 1500],
    ["drive.setupNs=2 µs", 2000],
    ["drive.delayMs=0.25 s", 250],
    ["drive.rowVolts=-3300 mV", -3.3],
    ["panel.width=0x140", 320],
    ['panel.lanes="8"', 8],
    ["drive.invert=FALSE", false],
    ['drive.invert={"everyLines": "13"}', { everyLines: 13 }],
    ["drive.code=Gray", "gray"],
    ["panel.color=ｒｇｂ", "rgb"],
    ['drive.code=[[1, "-1"]]', [[1, -1]]],
    ["note=48 MHz=True", "48 MHz=True"],
    ['note="240"', "240"],
    ["note=1//2", "1//2"],
    ["note=", ""],
  ])("%s", (setting, value) => {
    const path = setting.split("=")[0].split(".");
    expect(path.reduce((parent, key) => parent[key], load(CLEAN, setting))).toEqual(value);
  });

  test.each([
    ["panel.width", "expected key.path=value"],
    ["panel..width=1", "expected key.path=value"],
    ["panel.width=320 Hz", 'panel.width is "320 Hz"; expected a whole number'],
    ["panel.width=", 'panel.width is ""'],
    ["clock.hz=1,500", 'clock.hz is "1,500"'],
    ["clock.hz=1e999", "clock.hz is Infinity"],
    ["clock.hz=5 constructor", "clock.hz is"],
    ["drive.code=walsh", 'drive.code is "walsh"; expected "hadamard", "gray" or a list'],
    ["pannel.width=1", "pannel is not a known key; did you mean panel?"],
    ["panel.width.x=1", "panel.width has no keys"],
    ['panel={"width":0,"height":1}', "panel.width is 0"],
    ["__proto__.name=x", "__proto__ is not a config key"],
    ['panel={"__proto__":{}}', "__proto__ is not a config key"],
    ["constructor.prototype.name=x", "constructor is not a known key"],
  ])("%s is refused by name", (setting, message) => {
    expect(refusal(() => load(CLEAN, setting))).toContain(`--set ${setting}: ${message}`);
  });

  test("applies in order, reaches into lists and leaves its source alone", () => {
    const preset = { panel: { width: 1, height: 2 }, drive: { code: [[1, 1]] } };
    const before = structuredClone(preset);
    const source = applySettings(configFromObject(preset, "tiny"), [
      "panel.width=5",
      "panel.width=6",
      "drive.code[0].1=-1",
    ]);
    expect(validateConfig(source, schema)).toMatchObject({ panel: { width: 6 }, drive: { code: [[1, -1]] } });
    expect(preset).toEqual(before);
  });

  test("is not blamed for a fault beside it", () => {
    const source = applySettings(configFromObject({ panel: { width: 0 } }, "tiny"), ["panel.height=5"]);
    expect(refusal(() => validateConfig(source, schema))).toMatch(/^tiny: panel.width is 0/);
  });
});

test("a flood of faults is cut short, and says so", () => {
  const flood = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`key${index}`, 0]));
  const lines = refusal(() => validateConfig(configFromObject(flood, "config"), schema)).split("\n");
  expect([lines.length, lines.at(-1)]).toEqual([51, "and more"]);
});

test("a rule across keys keeps its own message", () => {
  const wide = schema.refine(({ panel }) => panel.width > panel.height, { path: ["panel"], error: "make it wider" });
  const source = configFromObject({ panel: { width: 1, height: 2 } }, "config");
  expect(refusal(() => validateConfig(source, wide))).toBe("config: panel is refused: make it wider");
});

test("an object that contains itself is refused", () => {
  const loop = { panel: {} };
  loop.panel = loop;
  expect(refusal(() => configFromObject(loop, "config"))).toContain("more than 16 levels");
});

test.each([
  ["QVGA_mono", "qvga-mono"],
  ["qvag-rgb", "qvga-rgb"],
  ["refresh", "refreshHz"],
  ["x", undefined],
  ["banana", undefined],
])("the nearest name to %s is %s", (word, nearest) => {
  expect(nearestName(word, ["qvga-mono", "qvga-rgb", "vga-mono", "refreshHz", "hz"])).toBe(nearest);
});
