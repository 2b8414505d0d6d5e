/** Each name here is a promise to users. Add one with care, and remove none. */
import { join } from "node:path";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../support/tools.js";

const EXPORTS = {
  ".": `
    Bench Binding BoardInfo boards CompareOptions CompareResult Config DesignOptions DesignSource GenerateResult InitOptions
    InitResult InputError PlanSummary PresetInfo ProveOptions ProveResult RunOptions SimulateOptions SimulateResult
    SimulationError SynthesizeOptions SynthesizeResult compare generate init openBench plan presets prove simulate
    synthesize writeDesign BenchOptions ProveDesignOptions proveDesign SynthesizeDesignOptions synthesizeDesign`,
  "./hdl": `
    AsyncFifo Connections Counter CounterOptions CrossingInfo DelayOptions Design Domain DomainOptions
    ElaborateOptions Extern ExternOptions Fifo FifoOptions HdlError InstanceInfo Memory MemoryOptions Module Operand
    Inout Input InputStream Output OutputStream Part
    PortInfo PropertyInfo RegisterOptions ResetSynchronizer Shape ShapeLike Signal StateMachine Stream
    StreamRegister Switch Synchronizer SynchronizerOptions Value When bitsFor cat constant counter elaborate fires
    inputStream mux outputStream pack popCount select signed sum toGray`,
  "./bench": `
    Bench BenchOptions Binding SimulationError openBench`,
  "./blocks": `
    ColumnShape Flow SquareRoot Transposer`,
};

const project = new Project({ skipLoadingLibFiles: true, skipFileDependencyResolution: true });

test("the package has these entry points", () => {
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(EXPORTS), "./config.schema.json", "./package.json"]);
});

test.each(Object.entries(EXPORTS))("%s exports these values and types, each by name", (entry, expected) => {
  const { types, default: code } = manifest.exports[entry];
  expect(types).toBe(code.replace(/\.js$/, ".d.ts"));
  const source = project.addSourceFileAtPath(join(ROOT, code.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts")));
  const declarations = source.getExportDeclarations();
  expect(source.getStatements()).toHaveLength(declarations.filter((from) => from.hasNamedExports()).length);
  const names = declarations.flatMap((from) =>
    from.getNamedExports().map((it) => it.getAliasNode()?.getText() ?? it.getName()),
  );
  expect(names.sort()).toEqual(expected.trim().split(/\s+/).sort());
});
