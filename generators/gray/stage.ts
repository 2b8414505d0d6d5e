import type { Module, Value } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import type { ColumnCoder, ColumnPath } from "../column/column-path.js";
import type { Flow } from "../flow.js";
import type { Sequencer } from "../scan/sequencer.js";

/** Works on words on their way from the memory to the column path. */
export interface WordStage extends Module {
  readonly levels: Flow;
  readonly words: Flow;
  readonly latency: number;
}

export interface StageContext {
  readonly plan: Plan;
  readonly half: number;
  readonly sequencer: Sequencer;
  /** A slot's data has been sent. */
  readonly slotEnds: Value;
  /** Places the stage, and feeds it. */
  readonly place: Module["instance"];
}

/** The hardware of a gray method. With no part, the stored bits go to the mismatch count as they are. */
export interface GrayHardware {
  readonly stage?: (context: StageContext) => WordStage | undefined;
  readonly coder?: (plan: Plan) => ColumnCoder;
  /** A whole column path, in place of the usual one and its coders. */
  readonly path?: (
    plan: Plan,
  ) => (Module & Pick<ColumnPath, "words" | "pattern" | "codes" | "latency" | "pace">) | undefined;
}
