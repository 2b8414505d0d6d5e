import type { InputPlan } from "../../plan/input/kind.js";
import type { Plan } from "../../plan/plan.js";
import { axiStreamStimulus } from "./axi-stream.js";
import { pictureStimulus } from "./picture.js";
import { roughSpiStimulus } from "./rough-spi.js";
import type { Stimulus } from "./stimulus.js";
import { videoStimulus } from "./video.js";
import { wishboneStimulus } from "./wishbone.js";

export const STIMULI: Readonly<Record<InputPlan["kind"], (plan: Plan) => Stimulus>> = {
  video: videoStimulus,
  spi: roughSpiStimulus,
  wishbone: wishboneStimulus,
  "axi-stream": axiStreamStimulus,
  picture: pictureStimulus,
};
