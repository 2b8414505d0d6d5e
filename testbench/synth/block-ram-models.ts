/** Models of the block RAMs that Yosys has none of, in the modes that have no output register. */

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const names = (prefix) => upTo(64).map((row) => prefix + row.toString(16).toUpperCase().padStart(2, "0"));
const joined = (list) => `{${list.toReversed().join(", ")}}`;
const bits = (port, count) => upTo(count).map((bit) => `${port}${bit}`);

/** Two ports on 2048 bytes of BYTE bits. A word of two bytes has their enables in its address's low bits. */
const CORE = `
module two_port_ram #(parameter BYTE = 9, WIDTH_A = 9, WIDTH_B = 9, parameter [18431:0] INIT = 0) (
  input clk_a, clk_b, enable_a, enable_b, write_a, write_b,
  input [13:0] address_a, address_b, input [17:0] in_a, in_b, output reg [17:0] out_a, out_b);
  reg cells [0:18431];
  integer i, a, b;
  initial begin
    if (WIDTH_A > 18 || WIDTH_B > 18) $fatal(1, "Words of 36 bits are not modelled.");
    for (i = 0; i < 18432; i = i + 1) cells[i] = INIT[i] === 1'b1;
  end
  // An address counts the bits of 8-bit bytes, whatever the width.
  function integer place(input integer width, input [13:0] address, input integer index);
    integer first;
    begin
      first = width < 8 ? address / width * width : width < 16 ? address / 8 * 8 : address / 16 * 16;
      place = first / 8 * BYTE + first % 8 + index;
    end
  endfunction
${["a", "b"]
  .map(
    (
      port,
    ) => `  always @(posedge clk_${port}) if (enable_${port}) for (${port} = 0; ${port} < WIDTH_${port.toUpperCase()}; ${port} = ${port} + 1) begin
    out_${port}[${port}] <= cells[place(WIDTH_${port.toUpperCase()}, address_${port}, ${port})];
    if (write_${port} && (WIDTH_${port.toUpperCase()} < 16 || address_${port}[${port} / BYTE]))
      cells[place(WIDTH_${port.toUpperCase()}, address_${port}, ${port})] <= in_${port}[${port}];
  end`,
  )
  .join("\n")}
endmodule`;

/** Each INITVAL holds 16 words of 18 bits, padded to 20. */
const ECP5_WORDS = names("INITVAL_").flatMap((row) => upTo(16).map((word) => `${row}[${word * 20} +: 18]`));
const ecp5Port = (port) => {
  const side = port.toLowerCase();
  return `.clk_${side}(CLK${port}), .enable_${side}(CE${port} && ${joined(bits(`CS${port}`, 3))} == 0), .write_${side}(WE${port}),
    .address_${side}(${joined(bits(`AD${port}`, 14))}), .in_${side}(${joined(bits(`DI${port}`, 18))}), .out_${side}(${joined(bits(`DO${port}`, 18))})`;
};
const ecp5Inputs = (port) => [
  ...["CLK", "CE", "OCE", "WE", "RST"].map((name) => name + port),
  ...[bits(`CS${port}`, 3), bits(`AD${port}`, 14), bits(`DI${port}`, 18)].flat(),
];
const DP16KD = `
module DP16KD(input ${[..."AB"].flatMap(ecp5Inputs)}, output ${[...bits("DOA", 18), ...bits("DOB", 18)]});
  parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, REGMODE_A = "NOREG", REGMODE_B = "NOREG", GSR = "", RESETMODE = "";
  parameter ASYNC_RESET_RELEASE = "", CSDECODE_A = "0b000", CSDECODE_B = "0b000", WRITEMODE_A = "", WRITEMODE_B = "";
  parameter CLKAMUX = "CLKA", CLKBMUX = "CLKB";
  parameter [319:0] ${names("INITVAL_").map((name) => `${name} = 0`)};
  two_port_ram #(9, DATA_WIDTH_A, DATA_WIDTH_B, ${joined(ECP5_WORDS)}) ram(${[..."AB"].map(ecp5Port)});
endmodule`;

const gowinPort = (port, select) => {
  const side = port.toLowerCase();
  return `.clk_${side}(CLK${port}), .enable_${side}(CE${port} && BLKSEL${port} == ${select}), .write_${side}(WRE${port}),
    .address_${side}(AD${port}), .in_${side}(18'd0 | DI${port}), .out_${side}(out_${side})`;
};
const gowinRam = (name, byte) => `
module ${name}(input CLKA, CLKB, CEA, CEB, OCEA, OCEB, RESETA, RESETB, WREA, WREB, input [13:0] ADA, ADB,
  input [2:0] BLKSELA, BLKSELB, input [${2 * byte - 1}:0] DIA, DIB, output [${2 * byte - 1}:0] DOA, DOB);
  parameter BIT_WIDTH_0 = 0, BIT_WIDTH_1 = 0, BLK_SEL_0 = 0, BLK_SEL_1 = 0, READ_MODE0 = 0, READ_MODE1 = 0;
  parameter WRITE_MODE0 = 0, WRITE_MODE1 = 0, RESET_MODE = "";
  parameter [${32 * byte - 1}:0] ${names("INIT_RAM_").map((row) => `${row} = 0`)};
  wire [17:0] out_a, out_b;
  assign DOA = out_a, DOB = out_b;
  two_port_ram #(${byte}, BIT_WIDTH_0, BIT_WIDTH_1, ${joined(names("INIT_RAM_"))}) ram(${gowinPort("A", "BLK_SEL_0")}, ${gowinPort("B", "BLK_SEL_1")});
endmodule`;

export const BLOCK_RAM_MODELS = [CORE, DP16KD, gowinRam("DPB", 8), gowinRam("DPX9B", 9)].join("\n");
