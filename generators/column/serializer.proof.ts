import { constant, type Module, select, type Value } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { anyIndex, exportPace, type Pace } from "../proof.js";
import type { Drain } from "./drain.js";
import { proveDrain } from "./drain.proof.js";

/** Follows any one beat from the word to the output. */
export function proveSerializer(module: Module & Record<"words" | "beats", Flow>, drain: Drain, waiting: Value): Pace {
  const { valid, data } = module.words;
  const beatBits = module.beats.data.width;
  const watched = anyIndex(module, "any_beat", data.width / beatBits);
  const cell = {
    beat: watched,
    loaded: module.delay("loaded", select(watched, data.split(beatBits)), { enable: valid }),
    waitingAt: (ahead: Value): Value => select(ahead, waiting.split(beatBits)),
    leaving: module.beats.data,
  };
  const wait = proveDrain(module, drain, cell, "A word never comes before the last one has left");
  return exportPace(module, constant(0), wait);
}
