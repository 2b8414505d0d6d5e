/** Boards and devices by the names that users type. */

import type { Board } from "../boards/board.js";
import type { Device } from "../boards/device.js";
import { DEVICES } from "../boards/devices.js";
import { BOARD_NAMES, findBoard } from "../boards/index.js";
import { InputError } from "../config/errors.js";

const DEVICE_NAMES: readonly string[] = [...new Set(DEVICES.map((device) => device.name))];

function refuse(what: string, name: string, choices: readonly string[]): never {
  throw new InputError(`There is no ${what} ${JSON.stringify(name)}. Choose from: ${choices.join(", ")}.`);
}

export function findDevice(deviceName: string = "hx8k", packageName?: string): Device {
  const name = deviceName.toLowerCase().replace(/^ice40-?/, "");
  const packages = DEVICES.filter((device) => device.name === name);
  if (packages.length === 0) refuse("device", deviceName, DEVICE_NAMES);
  if (packageName === undefined) return packages[0];
  const names = packages.map((device) => device.package);
  return packages[names.indexOf(packageName.toLowerCase())] ?? refuse(`${name} package`, packageName, names);
}

export function boardNamed(name: string): Board {
  return findBoard(name) ?? refuse("board", name, BOARD_NAMES);
}
