import { expect, test } from "vitest";
import {
  AsyncFifo,
  cat,
  constant,
  counter,
  Extern,
  elaborate,
  Fifo,
  inputStream,
  Module,
  ResetSynchronizer,
  StreamRegister,
  Synchronizer,
} from "../../hdl/index.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { circuit, column, simulate } from "./circuit.js";
import { portsSharingComment, portsWithoutComment } from "./port-comments.js";

/** Toggles on request. */
class Toggle extends Module {
  /** High to toggle. */
  readonly request = this.input("request");
  readonly level = this.outputReg("level", 1, { reset: 0 });

  constructor() {
    super();
    this.when(this.request, () => this.level.set(this.level.not()));
  }
}

function pairOfToggles(m) {
  const first = m.instance("first", new Toggle(), { request: true });
  m.output("levels", cat(m.instance("second", new Toggle(), { request: first.level }).level, first.level));
}

test("names and doc comments carry over, and equal modules share a file", () => {
  const { files } = circuit(pairOfToggles, "pair");
  expect(Object.keys(files)).toEqual(["pair_toggle.v", "pair.v"]);
  expect(files["pair_toggle.v"]).toMatch(/\/\/ Toggles on request\.\nmodule pair_toggle/);
  expect(files["pair_toggle.v"]).toMatch(/\/\/ High to toggle\.\n +input +wire request,/);
});

test("one circuit always gives the same bytes", () => {
  expect(circuit(pairOfToggles).files).toEqual(circuit(pairOfToggles).files);
});

test("assertions reach the Verilog only for a proof", () => {
  const toggle = () => {
    const module = new Toggle();
    module.assert("calm", module.request.not());
    return module;
  };
  expect(elaborate(toggle()).files).toEqual(elaborate(new Toggle()).files);
  expect(elaborate(toggle(), { formal: true }).files["toggle.v"]).toContain("assert_calm");
});

test.skipIf(!canLint)("a header stays a comment, whatever it holds", async () => {
  const header = "verilator public\\\nendmodule `oops */ \r synthesis translate_off\0";
  const design = elaborate(new Toggle(), { header });
  await expectLintClean(design.files, design.top);
});

test.skipIf(!canLint)("a child takes the edge and the reset of the domain it is placed in", async () => {
  const design = circuit((m) => {
    const place = (name, options) => {
      const toggle = m.within(m.domain(options), () => m.instance(name, new Toggle(), { request: true }));
      m.output(`${name}_level`, toggle.level);
    };
    place("falling", { clock: m.clk, edge: "falling" });
    place("cleared", { clock: m.clk, reset: m.input("clear"), asyncReset: true });
  });
  await expectLintClean(design.files, design.top);
  const rows = await simulate("icarus", design, [{ clear: 1 }, {}, { clear: 1 }, {}, {}]);
  expect(column(rows, "falling_level")).toEqual([1, 0, 1, 0, 1]);
  expect(column(rows, "cleared_level")).toEqual([0, 0, 0, 0, 1]);
});

test.skipIf(!canLint)("parameters reach a module from elsewhere unchanged", async () => {
  const parameters = { WIDE: 2n ** 70n + 5n, BELOW: -3n, COUNT: -2, TEXT: 'a"\\\n\u0001é' };
  const design = circuit((m) => {
    const part = m.instance("part", new Extern("vendor", { outputs: { ok: 4 }, parameters }));
    m.output("ok", part.ports.ok);
  });
  const vendor = `module vendor #(parameter WIDE = 0, BELOW = 0, COUNT = 0, TEXT = "") (output [3:0] ok);
    assign ok = {WIDE == 71'h400000000000000005, BELOW == -3, COUNT == -2, TEXT == 56'h61225c0a01c3a9};
  endmodule`;
  const [row] = await simulate("icarus", { ...design, files: { ...design.files, "vendor.v": vendor } }, [{}]);
  expect(row.ok).toBe(0b1111n);
});

test("a port with no comment, or with another's, is found", () => {
  expect(portsWithoutComment(elaborate(new Toggle()).files)).toEqual(["toggle.level"]);
  const { files } = circuit((m) => ["a", "b"].map((name) => m.input(name, 3).describe("Both.")));
  expect(portsSharingComment(files)).toEqual(["circuit.b"]);
});

test("every port of the library has its own comment", () => {
  const size = { width: 8, depth: 4 };
  const parts = [
    new Fifo(size),
    new AsyncFifo(size),
    new StreamRegister(8),
    new Synchronizer(),
    new ResetSynchronizer(),
  ];
  for (const { files } of parts.map((part) => elaborate(part)))
    expect([...portsWithoutComment(files), ...portsSharingComment(files)]).toEqual([]);
});

test("comments rise with an exposed port, and a stream's ports each have one", () => {
  const { ports } = circuit((m) => {
    m.expose(m.instance("toggle", new Toggle()).request);
    inputStream(m, "bytes", 8, "a byte from the host").ready.set(true);
  });
  expect(Object.fromEntries(ports.map(({ name, doc }) => [name, doc]))).toMatchObject({
    request: "High to toggle.",
    bytes_data: "A byte from the host. Valid while bytes_valid is high.",
  });
});

test("constants keep their base, name and comment, at any width", () => {
  const text = circuit((m) => {
    const code = m.localparam("CASET", 0x2a, 8, { base: 16, doc: "Sets the columns." });
    const byte = m.input("octet", 8);
    m.output("matches_code", cat(byte.eq(code), m.input("word", 10).eq(code), byte.eq(constant(5, 3, { base: 2 }))));
  }).files["circuit.v"];
  expect(text).toMatch(/\/\/ Sets the columns\.\n +localparam \[7:0\] CASET = 8'h2A;/);
  expect(text).toContain("{octet == CASET, word == {2'd0, CASET}, octet == 8'b00000101}");
});

test("a named constant keeps its name as a register's reset value", () => {
  const text = circuit((m) => {
    const reset = m.localparam("UPRIGHT", 0x28, 8, { base: 16 });
    m.output("setting", m.delay("stored", m.input("octet", 8), { reset }));
  }).files["circuit.v"];
  expect(text).toContain("localparam [7:0] UPRIGHT = 8'h28;");
  expect(text).toContain("stored <= UPRIGHT;");
});

test.skipIf(!canLint)("attributes reach signals, memories and instances, and their text stays text", async () => {
  const { files } = circuit((m) => {
    m.wire("probe", m.input("seen").withAttributes({ note: '*) "x"\n', level: -2 })).withAttributes({ keep: true });
    const rom = m.memory("rom", { width: 2, depth: 2, init: [1] }).withAttributes({ ram_style: "logic" });
    const attributes = { keep_hierarchy: true, absent: false };
    m.output(
      "word",
      rom.at(m.instance("sync", new Synchronizer(), { foreign: m.input("far_side") }, { attributes }).synced),
    );
  });
  expect(files["circuit.v"]).toMatch(/\(\* keep \*\)\n +wire +probe;/);
  expect(files["circuit.v"]).toMatch(/\(\* ram_style = "logic" \*\)\n +reg \[1:0\] rom/);
  expect(files["circuit.v"]).toMatch(/\(\* keep_hierarchy \*\)\n +circuit_synchronizer sync/);
  expect(files["circuit_synchronizer.v"].match(/\(\* ASYNC_REG = "TRUE" \*\)\n +reg/g)).toHaveLength(2);
  await expectLintClean(files, "circuit");
});

test("a reset that enters another clock is listed as a crossing", () => {
  const { crossings } = circuit((m) => {
    m.output("level", m.instance("toggle", new Toggle(), { request: true }).level);
    const far = m.domain({ clock: m.input("far_clk") });
    m.output("far_rst", m.within(far, () => m.instance("sync", new ResetSynchronizer(), { foreign: m.rst })).synced);
  });
  const path = { kind: "reset", from: "rst", fromPort: true, fromClock: "clk", toClock: "far_clk" };
  expect(crossings).toMatchObject([
    { ...path, to: "sync.caught" },
    { ...path, to: "sync.settled" },
  ]);
});

test("a module that has been elaborated for proof still gives its plain Verilog", () => {
  const queue = new AsyncFifo({ width: 8, depth: 4 });
  const plain = elaborate(queue).files;
  const proved = elaborate(queue, { formal: true });
  expect(proved.properties.map(({ name }) => name)).toContain("pointers_in_order");
  expect(elaborate(queue).files).toEqual(plain);
  expect(elaborate(queue, { formal: true }).files).toEqual(proved.files);
});

test("a memory of 262,144 zeros is cleared by a loop", () => {
  const { files } = circuit((m) =>
    m.output("y", m.memory("rom", { width: 8, depth: 2 ** 18, init: [] }).at(m.input("a", 18))),
  );
  expect(files["circuit.v"].split("\n").length).toBeLessThan(30);
});

test("resets are listed with their polarity, and synchronizers with their stages", () => {
  const top = new Module({ name: "low", resetActiveLow: true, asyncReset: true });
  top.output(
    "level",
    top.instance("sync", new Synchronizer({ width: 2, reset: 0 }), { foreign: top.input("a", 2) }).synced,
  );
  top.output("flag", top.delay("held", top.input("b"), { reset: 0 }));
  const { resets, synchronizerStages, files } = elaborate(top);
  expect(resets).toEqual([{ port: "rst_n", activeLow: true }]);
  expect(synchronizerStages).toEqual([
    { path: "sync.caught", width: 2 },
    { path: "sync.settled", width: 2 },
  ]);
  expect(files["low.v"]).toContain("always @(posedge clk or negedge rst_n) begin\n    if (!rst_n) begin");
});

test("the counters' trick is explained once, above the top module", () => {
  const { files } = circuit((m) => {
    const child = new Module("child");
    const counts = [5, 7].map((count) => child.output(`wraps${count}`, counter(child, "ticks", count).wraps));
    m.instance("child", child);
    m.output("any_wraps", counter(m, "own", 9).wraps.or(...counts));
  });
  expect(Object.values(files).map((text) => text.split("NAME_last").length - 1)).toEqual([0, 1]);
});
