import { type Design, Extern, type Module, type Signal } from "../hdl/index.js";

export type Ports = Readonly<Record<string, Signal>>;

/** Places an elaborated design by name, so that its Verilog can be replaced. Its ports keep their comments. */
export function placeDesign(parent: Module, name: string, { top, ports }: Design): Ports {
  const [inputs, outputs, inouts] = ["input", "output", "inout"].map((direction) =>
    Object.fromEntries(ports.filter((port) => port.direction === direction).map((port) => [port.name, port.width])),
  );
  const placed = parent.instance(name, new Extern(top, { inputs, outputs, inouts })).ports;
  for (const port of ports) placed[port.name].doc = port.doc;
  return placed;
}
