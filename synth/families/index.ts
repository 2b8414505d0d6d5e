import type { Device, FamilyName } from "../../boards/device.js";
import { ECP5_FLOW } from "./ecp5.js";
import type { Flow } from "./flow.js";
import { GOWIN_FLOW } from "./gowin.js";
import { ICE40_FLOW } from "./ice40.js";

const FLOWS: Readonly<Record<FamilyName, Flow>> = { ice40: ICE40_FLOW, ecp5: ECP5_FLOW, gowin: GOWIN_FLOW };

export function flowFor({ family }: Device): Flow {
  return FLOWS[family];
}
