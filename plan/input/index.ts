import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { AXI_STREAM_INPUT } from "./axi-stream.js";
import type { InputKey, InputKind } from "./description.js";
import type { InputPlan } from "./kind.js";
import { planPicture } from "./picture.js";
import { SPI_INPUT } from "./spi.js";
import { VIDEO_INPUT } from "./video.js";
import { WISHBONE_INPUT } from "./wishbone.js";

export const INPUT_KINDS: Readonly<Record<InputPlan["kind"], InputKind>> = {
  video: VIDEO_INPUT,
  spi: SPI_INPUT,
  wishbone: WISHBONE_INPUT,
  "axi-stream": AXI_STREAM_INPUT,
  picture: { keys: ["file"], plan: (demand) => ({ ...planPicture(demand), buildsPictureIn: true }) },
};

/** The keys that only some kinds obey and that ask for something: 0 and false do not. */
function keysInUse(input: Config["input"]): InputKey[] {
  return Object.values(INPUT_KINDS).flatMap(({ keys }) => keys.filter((key) => input[key]));
}

/** Refuses a key that the chosen kind of input would silently ignore. */
export function checkInputKeys({ input }: Config): void {
  const stray = keysInUse(input).find((key) => !INPUT_KINDS[input.kind].keys.includes(key));
  if (!stray) return;
  const kinds = Object.entries(INPUT_KINDS).flatMap(([name, { keys }]) => (keys.includes(stray) ? `"${name}"` : []));
  const instead = stray === "file" ? " and use sim --image" : "";
  throw new InputError(
    `input.kind "${input.kind}" has no use for input.${stray}: set input.kind to ${kinds.join(" or ")}, or remove input.${stray}${instead}.`,
  );
}

/** The config asks for nothing of the input but, at most, a number of bits. */
export function hasPlainInput({ input }: Pick<Config, "input">): boolean {
  return input.kind === "video" && input.frameHz === undefined && keysInUse(input).length === 0;
}
