import { inputValues } from "../../model/levels.js";
import { fillClocks } from "../../plan/input/drawing.js";
import type { Plan } from "../../plan/plan.js";
import { pictureWordClocks } from "../../plan/test-card.js";
import { type Playback, RESET_CLOCKS, type Stimulus } from "./stimulus.js";

/** Nothing is sent. The last picture is the one that must have been built in. */
export function pictureStimulus(plan: Plan): Stimulus {
  return {
    clocks: [],
    play: (pictures): Playback => ({
      runs: [],
      frames: [inputValues(plan, pictures[pictures.length - 1])],
      firstShownClock: RESET_CLOCKS,
      lastSentClock: RESET_CLOCKS + fillClocks(plan, pictureWordClocks(plan)),
    }),
  };
}
