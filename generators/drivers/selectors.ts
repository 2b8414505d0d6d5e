/** The last stage of each driver: the signals that close its analog switches. Spare outputs close the first one. */
import { constant, type Module, type Value } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";

function displayOnPort(driver: Module): Value {
  /** While this is low, every output goes to the voltage of an unselected row. It acts at once, with no clock. */
  return driver.input("disp_on");
}

/** Adds the pins that turn an X driver off. Gives a bit for each output, which is high while the display is on. */
function placeGrounding(driver: Module, outputs: number): Value {
  const displayOn = displayOnPort(driver);
  /** High while disp_on is low. It puts every output at the voltage of an unselected row, and no other switch closes. */
  driver.output("grounded", displayOn.not());
  return displayOn.repeat(outputs);
}

/** One switch for each code. `planes` are the codes' bits, lowest first, and bit n of a plane belongs to output n. */
export function placeLevelSelector(driver: Module, outputs: number, planes: readonly Value[], topCode: number): void {
  const enabled = placeGrounding(driver, outputs);
  const wide = planes.map((plane) => plane.extend(outputs));
  for (const code of upTo(topCode + 1)) {
    const matches = wide.map((plane, bit) => ((code >> bit) & 1 ? plane : plane.not()));
    const level = driver.output(`level${code}`, enabled.and(...matches));
    level.doc = `Bit n is high while output n is to be at level ${code}, of levels 0 (-Vc) to ${topCode} (+Vc).`;
  }
}

/**
 * For D/A words there are too many levels to give each a switch signal. The selector is then a tree of two-way switches
 * on the taps of the voltage divider, and each bit of the word sets one rank of that tree.
 */
export function placeTapSelector(driver: Module, outputs: number, planes: readonly Value[]): void {
  const enabled = placeGrounding(driver, outputs);
  for (const [bit, plane] of planes.entries()) {
    const rank = driver.output(`tap${bit}`, enabled.and(plane.extend(outputs)));
    rank.doc = `Bit n is bit ${bit} of the number of output n's tap on the voltage divider. It holds for a whole slot.`;
  }
}

/** Compares every column's number with one common number. `planes` are the columns' bits, lowest first. */
export function isAboveInEachColumn(driver: Module, planes: readonly Value[], common: Value): Value {
  const [{ width }] = planes;
  return planes.reduce(
    (above, plane, bit) => {
      const commonBitIsZero = common.bit(bit).not().repeat(width);
      return driver.wire(`above_to_bit${bit}`, plane.and(commonBitIsZero).or(above.and(plane.or(commonBitIsZero))));
    },
    constant(0, width),
  );
}

/** `selected` and `positive` have a bit for each row: whether it is selected, and whether its voltage is +Vr. */
export function placeRowSelector(driver: Module, outputs: number, selected: Value, positive: Value): void {
  const driven = driver.wire("driven", displayOnPort(driver).repeat(outputs).and(selected));
  /** Bit n is high while output n is to be at +Vr. It changes as line_clk falls. */
  driver.output("plus", driven.and(positive));
  /** Bit n is high while output n is to be at the voltage of an unselected row. It changes as line_clk falls. */
  driver.output("zero", driven.not());
  /** Bit n is high while output n is to be at -Vr. It changes as line_clk falls. */
  driver.output("minus", driven.and(positive.extend(outputs).not()));
}
