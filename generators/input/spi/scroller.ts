import {
  bitsFor,
  cat,
  constant,
  counter,
  inputStream,
  Module,
  mux,
  type Signal,
  type Stream,
  type Value,
} from "../../../hdl/index.js";
import { type Flow, outputFlow } from "../../flow.js";
import { invertedIsBelow } from "./compare.js";
import { type ScrollWish, scrollWishPorts } from "./scroll-request.js";

export interface ScrollerOptions {
  /** The panel's size along the direction of scrolling, and across it. */
  readonly lines: number;
  readonly rows: number;
  /** The bits that travel with each of the host's pixels. */
  readonly payloadBits: number;
}

/**
 * Scrolls by moving the pixels in the frame memory, so that the scan can go on reading it in order. The host keeps drawing
 * on the unscrolled picture, and each of its pixels is sent to where its line now lies.
 *
 * A "row" here is one run of pixels along the direction of scrolling. Rows are turned one at a time, and the host's pixels
 * are served between them. Within a row each pixel takes the place of another, which moves next, until the ring closes.
 */
export class Scroller extends Module {
  readonly wish: ScrollWish;
  /** High once the frame memory has been cleared after reset. No pixel is moved before. */
  readonly cleared: Signal;
  readonly pixels: Stream;
  /** High in each clock in which the edit, if there is one, is taken. */
  readonly advance: Signal;
  readonly edits: Flow;
  /** From edit_valid until the next edit: the edit moves a pixel. It writes what the edit before it found, and not its payload. */
  readonly moves: Signal;
  /** From edit_valid until the next edit: the edit starts a ring, and only picks its pixel up. */
  readonly picksUp: Signal;

  constructor({ lines, rows, payloadBits }: ScrollerOptions) {
    super();
    const [lineBits, rowBits] = [bitsFor(lines - 1), bitsFor(rows - 1)];
    const width = payloadBits + rowBits + lineBits;
    this.wish = scrollWishPorts(this, "input", lines);
    this.cleared = this.input("cleared");
    this.pixels = inputStream(this, "pixel", width, "from the top: a pixel's payload, its row, its unscrolled line");
    this.advance = this.input("advance");
    this.edits = outputFlow(
      this,
      "edit",
      width,
      "from the top: the payload, the row, and the line at which it is stored. The payload stays until the next edit, which is at least four clocks later",
    );
    const { wish, pixels, advance } = this;
    const [pixelLine, pixelRow] = [pixels.data.truncate(lineBits), pixels.data.shr(lineBits).truncate(rowBits)];

    /** The first line of the area that scrolls. The area changes only while the picture is not scrolled. */
    const first = this.reg("first_line", wish.first.width, { reset: 0 });
    /** The line after the area's last. */
    const end = this.reg("end_line", wish.end.width, { reset: lines });
    /** The unscrolled line that now lies at first_line, in the rows that have not been turned yet. */
    const oldStart = this.reg("old_start", wish.start.width);
    /** The same for the rows that have been turned. */
    const newStart = this.reg("new_start", wish.start.width);
    /** Low while old_start does not count, because the rows lie as the host drew them. */
    const isScrolled = this.reg("is_scrolled", 1, { reset: false });
    /** Some rows are still to be turned. */
    const sweeping = this.reg("sweeping", 1, { reset: false });
    /** The scroll under way puts the picture back as the host drew it. */
    const undoing = this.reg("undoing", 1, { reset: false });
    /** The host's wish has not been looked at since it changed. */
    const wishIsNew = this.reg("wish_is_new", 1, { reset: false });
    const areaDiffers = this.delay("area_differs", first.ne(wish.first).or(end.ne(wish.end)), { reset: false });
    /** The next move is the first of its ring. */
    const opensRing = this.reg("opens_ring");
    /** The next move is the last of its ring. */
    const closesRing = this.reg("closes_ring");
    /** Each ring starts one line before a line of the ring before it. The one that meets first_line is the last. */
    const isLastRing = this.reg("is_last_ring");
    const rowEnds = this.wire("row_ends");
    const row = counter(this, "row", rows, { step: rowEnds });

    const state = this.fsm("state", [
      ...["choosing", "comparing", "subtracting", "offering"],
      ...["picking_start", "loading_start", "judging_start", "finishing"],
      ...["picking_ring", "following_ring"],
    ] as const);
    const job = this.fsm("job", ["host_pixel", "new_start", "move"]);

    // One pipeline finds where `line` lies once the area has been turned so that `start` comes first.
    /** The line to look up, with every bit inverted, which spares three sets of inverters. */
    const invertedLine = this.reg("line_n", wish.start.width);
    const rowIsTurned = this.delay(
      "row_is_turned",
      pixelRow.lt(row.value).and(job.is("host_pixel"), state.is("loading_start").not()),
    );
    /** For a host's pixel, its row's old_start or new_start. In a move, the place at which new_start's line now lies. */
    const start = this.reg("start", wish.start.width);
    const isPastFirst = this.delay("past_first", invertedIsBelow(invertedLine, first).not());
    const isBeforeEnd = this.delay("before_end", invertedIsBelow(invertedLine, end));
    const hasStart = this.delay("has_start", job.is("move").or(rowIsTurned, isScrolled));
    const isInArea = this.wire("in_area", isPastFirst.and(isBeforeEnd));
    const shifts = this.wire("shifts", isInArea.and(hasStart));
    // The sum is start - line - 1, so its inverse is line - start. It carries out if the line comes before the start.
    const sum = invertedLine.add(start);
    const distance = this.delay("distance", mux(shifts, sum.truncate(start.width), invertedLine).not());
    const origin = mux(this.delay("wraps", sum.msb), end, first);
    const turned = distance.inc(mux(this.delay("shifted", shifts), origin, 0));
    const stored = this.delay("stored_line", turned, { enable: advance });
    this.when(job.is("move").not(), () =>
      start.set(mux(state.is("judging_start"), stored, mux(rowIsTurned, newStart, oldStart))),
    );
    // Within a ring the next line is the one just stored to, and a new ring starts one before it. Adding all ones counts
    // down and the extra low bit undoes that; taking the ones from `inRing` lets the adder and the choice share cells.
    const inRing = job.is("move");
    const ringLine = cat(stored, constant(1))
      .inc(cat(inRing.repeat(stored.width), state.is("following_ring")))
      .shr(1);
    const nextLine = mux(inRing, ringLine, mux(state.is("loading_start"), newStart, pixelLine));
    this.when(state.is("choosing", "loading_start", "picking_ring", "following_ring"), () =>
      invertedLine.set(nextLine.not()),
    );
    const ringStart = this.delay("ring_start_n", invertedLine, { enable: state.is("comparing").and(opensRing) }).not();
    const atFirst = this.wire("at_first", stored.eq(first));

    const offers = state.is("offering").and(job.is("new_start").not());
    const rest = cat(pixels.data.shr(lineBits + rowBits), mux(job.is("move"), row.value, pixelRow));
    this.edits.valid.set(this.delay("offered", offers, { enable: advance, reset: false }));
    const untilNextEdit = (name: string, value: Value): Value =>
      this.delay(name, value, { enable: offers.and(advance) });
    this.edits.data.set(cat(untilNextEdit("payload_and_row", rest), stored.truncate(lineBits)));
    this.moves = this.output("moves", untilNextEdit("is_move", job.is("move")));
    this.picksUp = this.output("picks_up", untilNextEdit("is_pick_up", job.is("move").and(opensRing)));
    pixels.ready.set(state.is("offering").and(job.is("host_pixel"), advance));
    rowEnds.set(state.is("following_ring").and(closesRing, isLastRing));

    const choose = (): void => {
      isLastRing.set(false);
      this.when(pixels.valid, () => state.goto("comparing"))
        .elseWhen(sweeping, () => state.goto("loading_start"))
        .elseWhen(areaDiffers.and(isScrolled.not()), () => {
          first.set(wish.first);
          end.set(wish.end);
          wishIsNew.set(true);
        })
        .elseWhen(areaDiffers.or(wishIsNew).and(this.cleared), () => {
          undoing.set(areaDiffers);
          wishIsNew.set(false);
          state.goto("picking_start");
        });
    };
    const backToChoosing = (): void => {
      job.goto("host_pixel");
      state.goto("choosing");
    };
    state.on({
      choosing: choose,
      comparing: () => state.goto("subtracting"),
      subtracting: () => state.goto("offering"),
      offering: () =>
        this.when(advance, () =>
          job.on({
            host_pixel: () => state.goto("choosing"),
            new_start: () => state.goto("judging_start"),
            move: () => state.goto("following_ring"),
          }),
        ),
      picking_start: () => {
        newStart.set(mux(undoing, first, wish.start));
        state.goto("loading_start");
      },
      loading_start: () => {
        job.goto("new_start");
        state.goto("comparing");
      },
      judging_start: () => {
        this.when(isInArea.or(undoing).not(), () => {
          undoing.set(true);
          state.goto("picking_start");
        })
          .elseWhen(atFirst, () => state.goto("finishing"))
          .otherwise(() => {
            sweeping.set(true);
            job.goto("move");
            state.goto("picking_ring");
          });
      },
      finishing: () => {
        oldStart.set(newStart);
        isScrolled.set(undoing.not());
        sweeping.set(false);
        backToChoosing();
      },
      picking_ring: () => {
        opensRing.set(true);
        closesRing.set(false);
        state.goto("comparing");
      },
      following_ring: () => {
        opensRing.set(false);
        // The ring's first edit only picked a pixel up, so one more follows the return to ring_start.
        closesRing.set(stored.eq(ringStart));
        isLastRing.set(isLastRing.or(atFirst));
        this.when(closesRing.not(), () => state.goto("comparing"))
          .elseWhen(isLastRing.not(), () => state.goto("picking_ring"))
          .elseWhen(row.last, () => state.goto("finishing"))
          .otherwise(backToChoosing);
      },
    });
    this.when(wish.changed, () => wishIsNew.set(true));
  }
}
