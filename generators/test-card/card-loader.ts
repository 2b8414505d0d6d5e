import { counter, fires, Module, type Signal, select } from "../../hdl/index.js";
import type { CardPlan } from "../../plan/test-card.js";
import { outputWritePort, type WordShape, type WritePort } from "../memory/port.js";
import { type CardGray, CardPainter } from "./painter.js";

export interface CardLoaderOptions extends WordShape {
  readonly card: CardPlan;
  readonly gray: CardGray;
  /** Words of one half of the frame. */
  readonly frameWords: number;
}

/** Draws the test card into the frame memory, once after each reset. The panel then shows whether that memory works. */
export class CardLoader extends Module {
  readonly write: WritePort;
  /** High once every word of the card is in the memory. */
  readonly loaded: Signal;

  constructor(options: CardLoaderOptions) {
    super();
    const { card, gray, frameWords, addressBits, wordBits, halves } = options;
    this.write = outputWritePort(this, options);
    const state = this.fsm("state", ["drawing", "writing", "loaded"]);
    const written = this.wire("written", fires(this.write));
    const address = counter(this, "address", frameWords, { step: written });
    const half = counter(this, "half", halves, { step: address.wraps });
    const { words } = this.instance("painter", new CardPainter(card, gray, addressBits), { address: address.value });
    const waited = counter(this, "clocks_drawing", card.latency + 1, { step: state.is("drawing") });
    state.on({
      drawing: () => this.when(waited.last, () => state.goto("writing")),
      writing: () => this.when(half.wraps, () => state.goto("loaded")).elseWhen(written, () => state.goto("drawing")),
    });
    this.write.valid.set(state.is("writing"));
    this.write.address.set(address.value);
    this.write.half.set(half.value);
    this.write.data.set(this.delay("word", select(half.value, words.split(wordBits)), { enable: state.is("drawing") }));
    this.loaded = this.output("loaded", state.is("loaded"));
  }
}
