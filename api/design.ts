import { elaborateController } from "../generators/design.js";
import type { Design } from "../hdl/index.js";
import { grayLevels, inputValues } from "../model/levels.js";
import type { Picture } from "../model/picture.js";
import { loadPictures, testCard } from "../model/pictures/index.js";
import type { Plan } from "../plan/plan.js";

/** The picture that a design shows unless told otherwise: `input.file` (an animation's last frame), or the test card. */
export async function ownPicture({ config: { input }, panel }: Plan): Promise<Picture> {
  if (input.file === undefined) return testCard(panel);
  const frames = await loadPictures(input.file, panel);
  return frames[frames.length - 1];
}

/** The controller's Verilog. Only a design whose input is `picture` has `picture` built in. */
export function designWith(plan: Plan, picture: Picture, formal: boolean = false): Design {
  const builtIn = plan.input.buildsPictureIn;
  return elaborateController(plan, formal, builtIn ? grayLevels(plan, inputValues(plan, picture)) : undefined);
}
