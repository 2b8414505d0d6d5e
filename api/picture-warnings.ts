import { grayLevels, inputValues } from "../model/levels.js";
import type { Picture } from "../model/picture.js";
import type { Plan } from "../plan/plan.js";

/** A blank panel passes every check, and looks like a fault in the wiring. So the user is told of it. */
export function blankWarnings(plan: Plan, file: string, picture: Picture): string[] {
  const levels = grayLevels(plan, inputValues(plan, picture));
  const isAll = (wanted: number): boolean => levels.every((level) => level === wanted);
  if (isAll(0)) {
    return [
      `The picture ${file} comes out blank: every pixel is black. Transparent parts count as black, so give a dark drawing a light ground.`,
    ];
  }
  return isAll(plan.gray.topLevel) ? [`The picture ${file} comes out blank: every pixel is white.`] : [];
}
