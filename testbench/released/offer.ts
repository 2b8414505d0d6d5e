/**
 * What a build of Orthoscan offers to programs and to stored configs, as plain data. `format-1.json` is this for the
 * release of config format 1, and the tests take the same from today's source.
 */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DRIVE_FIELDS = [
  ...["lines", "vectors", "groups", "drivenRows", "grayLevels", "slotsPerPeriod", "clockHz", "refreshHz"],
  ...["rowVolts", "columnVolts", "columnLevels", "selectionRatio"],
];

/** The members of each export: for a class its methods, and otherwise none. */
export function exportsOf(entryPoint) {
  return Object.entries(entryPoint).flatMap(([name, value]) => {
    const members = [];
    for (let kind = value?.prototype; kind && kind !== Object.prototype; kind = Object.getPrototypeOf(kind))
      members.push(...Object.getOwnPropertyNames(kind).filter((member) => member !== "constructor"));
    return [name, ...members.map((member) => `${name}.${member}`)];
  });
}

export function flagsOf(commands) {
  return commands.flatMap(({ usage, options = [] }) => [usage, ...options.map(({ long }) => `${usage} ${long}`)]);
}

/** Each key of a JSON Schema, with each of its named values and its default. */
export function keysOf(schema, path = "") {
  return [
    ...(path ? [path] : []),
    ...(schema.enum ?? []).map((value) => `${path} takes ${value}`),
    ...("default" in schema && !schema.properties ? [`${path} is ${JSON.stringify(schema.default)} by default`] : []),
    ...(schema.anyOf ?? []).flatMap((choice) => keysOf(choice, path).slice(1)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => keysOf(inner, path ? `${path}.${key}` : key)),
  ];
}

/** The path and type of each field of a JSON value. A field that is null may have any type. */
export function fieldsOf(value, path) {
  if (value === null || value === undefined) return [path];
  if (Array.isArray(value)) return [path, ...new Set(value.flatMap((item) => fieldsOf(item, `${path}[]`)))];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  return [path, ...Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`))];
}

const SMALL = { panel: { width: 12, height: 7 }, drive: { lines: 3, refreshHz: 400 }, gray: { bits: 2 } };

/** Runs every command on a small design. */
export async function resultFields(api) {
  const folder = mkdtempSync(join(tmpdir(), "orthoscan-offer-"));
  const design = { ...SMALL, input: { frameHz: 400 }, clock: { hz: 400_000 } };
  const to = (name) => ({ out: join(folder, name) });
  try {
    const results = {
      presets: api.presets(),
      init: api.init("qvga-mono", to("init.jsonc")),
      plan: api.plan(design),
      generate: await api.generate(design, to("generate")),
      sim: await api.simulate(design, to("sim")),
      compare: await api.compare([design, "qvga-binary"], to("compare")),
      prove: await api.prove({ ...design, drive: { lines: 1 }, gray: { method: "none" } }, to("prove")),
      synth: await api.synthesize({ ...design, clock: { hz: 12e6 } }, { ...to("synth"), board: "icebreaker" }),
    };
    const files = [...results.generate.files, ...results.sim.files, ...results.synth.files];
    return [
      ...Object.entries(results).flatMap(([name, result]) => fieldsOf(result, name)),
      ...files.filter((file) => !/^(logs|board|testbench|rtl)\/|\.json$/.test(file)).map((file) => `writes ${file}`),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The config that `init` writes for a preset, as its user has it on disk. */
export function initText(api, preset) {
  const folder = mkdtempSync(join(tmpdir(), "orthoscan-offer-"));
  try {
    return readFileSync(api.init(preset, { out: join(folder, "stored.jsonc") }).file, "utf8");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A design's top-level ports and its drive. `build` has a build's `plan`, `loadPlan`, `designWith` and `testCard`. */
export function designOffer(build, source) {
  const [summary, plan] = [build.plan(source), build.loadPlan(source)];
  const { top, ports } = build.designWith(plan, build.testCard(plan.panel));
  const described = ports.map(({ name, direction, width }) => `${direction === "input" ? "<" : ">"}${name}:${width}`);
  return {
    ports: `${top} ${described.join(" ")}`,
    drive: DRIVE_FIELDS.map((field) => `${field}=${Number(summary[field].toPrecision(6))}`).join(" "),
  };
}
