import { constant } from "../../../hdl/index.js";
import { planCard } from "../../../plan/test-card.js";
import { wordShape } from "../../memory/port.js";
import { CardLoader } from "../../test-card/card-loader.js";
import type { InputContext, InputResult } from "../kind.js";
import { PictureLoader } from "./loader.js";

/** Without a picture, it draws the test card. */
export function buildPictureInput({ top, plan, memory, picture }: InputContext): InputResult {
  if (memory.preloaded) {
    const { valid, address, half, data } = memory.write;
    for (const unused of [valid, address, half, data]) unused.set(0);
    return { hasPicture: constant(true) };
  }
  const { panel, rows, gray, layout } = plan;
  const frame = { ...wordShape(plan), frameWords: layout.frameWords };
  const loader = picture
    ? new PictureLoader({ ...frame, pixelsPerWord: layout.pixelsPerWord }, picture)
    : new CardLoader({ ...frame, card: planCard(panel, rows, layout), gray });
  return { hasPicture: top.instance("loader", loader, { write: memory.write }).loaded };
}
