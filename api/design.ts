import { elaborateController } from "../generators/design.js";
import type { Design } from "../hdl/index.js";
import { grayLevels, inputValues } from "../model/levels.js";
import type { Picture, PictureSize } from "../model/picture.js";
import { builtInCard, isBuiltInCard } from "../model/pictures/built-in-card.js";
import { loadPictures, testCard } from "../model/pictures/index.js";
import { needsMemory } from "../plan/memory/none.js";
import type { Plan } from "../plan/plan.js";
import type { RunOptions } from "./options.js";
import { blankWarnings } from "./picture-warnings.js";

/** What a design shows: a picture for each frame of `file`, or a test card. Warnings go to `onProgress`. */
export async function picturesOf(
  plan: Plan,
  file: string | undefined,
  onProgress?: RunOptions["onProgress"],
  size: PictureSize = plan.panel,
): Promise<Picture[]> {
  if (file === undefined) return [plan.input.buildsPictureIn ? builtInCard(plan.panel) : testCard(size)];
  const warn = (warning: string): void => onProgress?.(`Warning: ${warning}`);
  const pictures = await loadPictures(file, size, warn);
  if (size === plan.panel) blankWarnings(plan, file, pictures[pictures.length - 1]).forEach(warn);
  return pictures;
}

/** What the host sends. A video source may differ from the panel in size and colors; otherwise it sends `onPanel`. */
export async function sentPictures(plan: Plan, file: string | undefined, onPanel: Picture[]): Promise<Picture[]> {
  const size = plan.input.video?.picture ?? plan.panel;
  const differs = (["width", "height", "channels"] as const).some((key) => size[key] !== plan.panel[key]);
  return differs ? picturesOf(plan, file, undefined, size) : onPanel;
}

/** The picture that a design shows unless told otherwise: `input.file` (an animation's last frame), or the test card. */
export async function ownPicture(plan: Plan, onProgress?: RunOptions["onProgress"]): Promise<Picture> {
  const pictures = await picturesOf(plan, plan.config.input.file, onProgress);
  return pictures[pictures.length - 1];
}

/** The controller's Verilog. Only a design whose input is `picture` has `picture` built in. */
export function designWith(plan: Plan, picture: Picture, formal: boolean = false): Design {
  const stored = plan.input.buildsPictureIn && !isBuiltInCard(picture);
  if (stored && "card" in plan.memory) throw needsMemory();
  return elaborateController(plan, formal, stored ? grayLevels(plan, inputValues(plan, picture)) : undefined);
}
