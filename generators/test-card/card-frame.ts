import { Module, type Signal } from "../../hdl/index.js";
import type { NoMemoryPlan } from "../../plan/memory/none.js";
import { type FrameWords, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "../memory/port.js";
import { type CardGray, CardPainter } from "./painter.js";

/** Stands where the frame memory would. It answers each of the scan's reads with that word of the test card. */
export class CardFrame extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly preloaded: boolean = true;
  readonly pins: readonly Signal[] = [];

  constructor(ports: PortOptions, { card }: NoMemoryPlan, _contents: FrameWords | undefined, gray: CardGray) {
    super();
    ({ scan: this.scan, write: this.write } = memoryPorts(this, ports));
    const painter = this.instance("painter", new CardPainter(card, gray, ports.addressBits), {
      address: this.scan.address,
    });
    this.scan.data.set(painter.words);
    this.scan.ready.set(true);
    this.write.ready.set(true);
  }
}
