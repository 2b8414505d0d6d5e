import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { drivesOnOff, type GrayNeeds, grayNeeds, methodsThat } from "./gray-methods.js";
import { checkInputKeys } from "./input/index.js";

type Rule = readonly [breaks: (config: Config) => boolean, message: string];

const isStn = ({ panel }: Config): boolean => panel.interface === "stn";
const suitsStn = (needs: GrayNeeds): boolean => drivesOnOff(needs) && !needs.planeVoltages;

const RULES: readonly Rule[] = [
  [
    (config) => isStn(config) && !suitsStn(grayNeeds(config)),
    `An "stn" module has on/off column drivers and fixed voltages: set gray.method to ${methodsThat(suitsStn)}.`,
  ],
  [
    (config) => isStn(config) && config.drive.code !== "hadamard",
    'An "stn" module makes its own row voltages, so it has no selection code: remove drive.code, and use drive.inversion.',
  ],
  [
    (config) => grayNeeds(config).slidingWindow && config.drive.code !== "hadamard",
    "Under overlapping scan the rows of the window share one sign, so there is no selection code: remove drive.code.",
  ],
  [
    (config) => config.drive.virtualRow && !drivesOnOff(grayNeeds(config)),
    `drive.virtualRow needs on/off data: turn it off, or set gray.method to ${methodsThat(drivesOnOff)}.`,
  ],
  [
    ({ drive }) => drive.virtualRow && drive.lastGroup === "parity",
    'drive.virtualRow needs all 3 rows of every group: set drive.lastGroup to "full".',
  ],
  [
    (config) => config.gray.dacBits !== undefined && !grayNeeds(config).converters,
    `gray.dacBits is the width of a D/A word: remove it, or set gray.method to ${methodsThat(({ converters }) => converters)}.`,
  ],
  [
    (config) => isStn(config) && (config.drive.voltageRatio ?? 1) < 1,
    'The levels of an "stn" module lie between its supplies, which takes Vr of at least Vc: raise drive.voltageRatio to 1 or more. For a bias of 1/b it is b − 1.',
  ],
];

/** Refuses choices that cannot work together. */
export function checkCombinations(config: Config): void {
  const broken = RULES.find(([breaks]) => breaks(config));
  if (broken) throw new InputError(broken[1]);
  checkInputKeys(config);
}
