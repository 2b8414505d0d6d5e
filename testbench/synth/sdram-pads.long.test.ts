import { expect, test } from "vitest";
import { findBoard } from "../../boards/index.js";
import { elaborate } from "../../hdl/index.js";
import { buildForBoard } from "../../synth/boards/build.js";
import { runYosys } from "../../toolchain/yosys.js";
import { hasTool } from "../support/tools.js";
import { circuit } from "./circuits.js";
import { runIcarus } from "./icarus.js";

/** Half of the chip's address pins, and a byte of its data, which it shows on `seen`. */
const design = elaborate(
  circuit((m) => {
    const asked = m.input("asked", 6);
    m.output("sdram_address", asked);
    m.output("sdram_data_out", asked.resize(8));
    m.output("sdram_data_oe", asked.bit(0));
    m.output("seen", m.delay("taken", m.input("sdram_data_in", 8)));
  }),
);

test("the chip's spare inputs are held low, and a chip that is not used is deselected", () => {
  const pinsOf = (port) => findBoard("blackice-mx").memory.pins[port].split(" ");
  const tied = ({ pins, files }, pin) => {
    const { signal } = pins.find(({ fpgaPin }) => fpgaPin === pin);
    return new RegExp(`assign ${signal} = 1'.(\\d)`).exec(files["board/circuit_board.v"])?.[1];
  };
  const used = buildForBoard(design, {}, { board: "blackice-mx" });
  expect([...pinsOf("sdram_address").slice(5, 7), ...pinsOf("sdram_dqm")].map((pin) => tied(used, pin))).toEqual([
    undefined,
    "0",
    "0",
    "0",
  ]);
  const unused = buildForBoard(elaborate(circuit((m) => m.output("q", m.input("a")))), {}, { board: "blackice-mx" });
  expect(tied(unused, pinsOf("sdram_cs_n")[0])).toBe("1");
});

test.skipIf(!hasTool("iverilog"))(
  "an iCE40's pads invert the SDRAM's clock, and take its data as that rises",
  async () => {
    const { sources } = buildForBoard(design, {}, { board: "blackice-mx" });
    const { files: models } = await runYosys({ script: "write_file models.v /share/ice40/cells_sim.v", files: {} });
    // The chip's data is steady only from 6 ns after one rise of its clock until 3 ns after the next.
    const bench = `
    module bench;
      reg clk = 0;
      reg [7:0] word = 0, level;
      wire [7:0] data = level;
      always #20 clk = !clk;
      circuit_board top(.clk(clk), .asked(6'd0), .sdram_data(data));
      always @(posedge top.sdram_clk) if ($time > 100) begin
        word = word + 1;
        #3 level = 8'bx;
        #3 level = word;
      end
      initial begin
        #230 repeat (4) begin $display("%b%b %0d %0d", clk, top.sdram_clk, word, top.seen); #20; end
        $finish;
      end
    endmodule`;
    const lines = await runIcarus({ ...models, ...sources.files, "bench.v": bench }, [
      "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
    ]);
    expect(lines).toEqual(["10 3 2", "01 4 2", "10 4 3", "01 5 3"]);
  },
);
