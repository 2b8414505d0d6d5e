import { type Design, Module, type Operand, pack, type Signal, type Value } from "../../hdl/index.js";
import type { Cascade, DriversPlan } from "../../plan/drivers.js";
import { upTo } from "../../plan/numbers.js";
import type { PanelPlan } from "../../plan/panel.js";
import type { PanelPin } from "../../plan/pins.js";
import { type RowPlan, rowsOfGroups } from "../../plan/rows.js";
import { halfPrefixes } from "../halves.js";
import { type Ports, placeDesign } from "../place-design.js";

export interface PanelModuleOptions {
  readonly panel: PanelPlan;
  readonly rows: RowPlan;
  /** The controller's outputs to the drivers. */
  readonly pins: readonly PanelPin[];
  readonly drivers: DriversPlan;
  /** The controller, and one driver of each kind. */
  readonly parts: Readonly<Record<"controller" | "x" | "y", Design>>;
}

/** The ports of `PanelModule` that go to the glass are named after the drivers' own. */
export const ROW_SWITCHES = ["plus", "zero", "minus"] as const;
export const rowPort = (name: (typeof ROW_SWITCHES)[number]): string => `row_${name}`;
export const columnPort = (name: string): string => `col_${name}`;
export const GROUNDED_PORT = columnPort("grounded");

const ROW_VOLTAGES = { plus: "+Vr", zero: "the voltage of an unselected row", minus: "-Vr" } as const;

/** The outputs of a cascade's port that are not spare, the first chip's lowest. */
function served(chips: readonly Ports[], port: string, { units, outputsPerUnit }: Cascade): Value {
  return pack(chips.map((chip) => chip[port].truncate(units * outputsPerUnit)));
}

/**
 * The controller and its cascaded drivers, wired as on a board. Bit n of each row_ and col_ switch port belongs to
 * electrode n, counted from the top or the left. A lower half's electrodes follow the upper half's.
 */
export class PanelModule extends Module {
  constructor({ panel, rows, pins: panelPins, drivers, parts }: PanelModuleOptions) {
    super();
    const controller = placeDesign(this, "controller", parts.controller);
    const { clk, rst, ...others } = controller;
    clk.set(this.clk);
    rst.set(this.rst);
    for (const port of Object.values(others)) this.expose(port);
    const pins: Record<string, Value> = Object.fromEntries(
      panelPins.map(({ name, activeLow }) => [name, activeLow ? controller[name].not() : controller[name]]),
    );
    let carriedField: Signal | undefined;
    if (parts.y.ports.some((port) => port.name === "field_out")) {
      /** From the last Y driver back to every driver: high as line_clk falls, when a scan starts. */
      carriedField = this.wire("field");
      pins.field = carriedField;
    }

    const halves = halfPrefixes(panel).map((half, lower) => ({
      x: this.placeCascade(`${half}x`, parts.x, drivers.x, (before) => ({
        ...pins,
        col_data: lower ? pins.col_data_lower : pins.col_data,
        enable_in: before?.enable_out ?? true,
      })),
      y: this.placeCascade(`${half}y`, parts.y, drivers.y, (before) => ({
        ...pins,
        first: before === undefined,
        carry_in: before?.carry_out ?? false,
      })),
    }));
    carriedField?.set(halves[0].y[drivers.y.chips - 1].field_out);

    for (const name of drivers.columnSwitches) {
      const columns = halves.map(({ x }) => served(x, name, drivers.x).truncate(panel.columns));
      this.output(columnPort(name), pack(columns)).describe(`Bit n is the X drivers' ${name} output for column n.`);
    }
    this.output(GROUNDED_PORT, pack(halves.flatMap(({ x }) => x.map((chip) => chip.grounded)))).describe(
      "Bit n is high while X driver n holds all its columns at the voltage of an unselected row.",
    );

    const outputOfRow: number[] = [];
    for (const [group, members] of rowsOfGroups(rows).entries())
      for (const [line, row] of members.entries()) outputOfRow[row] = group * drivers.y.outputsPerUnit + line;
    const toRows = (outputs: Value): Value =>
      rows.interleaved ? pack(outputOfRow.map((output) => outputs.bit(output))) : outputs.truncate(panel.rows);
    for (const name of ROW_SWITCHES) {
      this.output(rowPort(name), pack(halves.map(({ y }) => toRows(served(y, name, drivers.y))))).describe(
        `Bit n is high while row n is to be at ${ROW_VOLTAGES[name]}.`,
      );
    }
  }

  /** `sources` gives what drives each of a chip's inputs, by name. */
  private placeCascade(
    name: string,
    design: Design,
    { chips }: Cascade,
    sources: (before?: Ports) => Readonly<Record<string, Operand>>,
  ): Ports[] {
    const placed: Ports[] = [];
    for (const index of upTo(chips)) {
      const chip = placeDesign(this, `${name}${index}`, design);
      const from = sources(placed.at(-1));
      for (const port of Object.values(chip)) if (port.direction === "input") port.set(from[port.name]);
      placed.push(chip);
    }
    return placed;
  }
}
