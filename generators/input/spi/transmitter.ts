import { cat, constant, counter, Module, mux, type Signal, select, type Value } from "../../../hdl/index.js";
import type { DcsCommand } from "../../../plan/input/dcs.js";
import type { DisplayChip } from "../../../plan/input/display-chips.js";
import { commandCode } from "./host-bytes.js";

/** The status is the longest answer: a dummy bit, and 32 more. */
const ANSWER_BITS = 33;
export const READ_COLOR_BITS = 6;

/** Answers the host's reads. It runs on spi_sck alone, since an answer starts with the very next bit after its command. */
export class SpiTransmitter extends Module {
  /** The SPI clock. The host takes a bit on its rising edge. */
  readonly clock: Signal;
  /** Chip select, active low. High ends an answer. */
  readonly deselected: Signal;
  /** Data from the host, top bit first, taken on the rising edge of spi_sck. */
  readonly mosi: Signal;
  /** Low for a command byte and high for a data byte. It is taken with the byte's last bit. */
  readonly isData: Signal;
  /** Data to the host, top bit first. It changes on the falling edge of spi_sck, and is low when there is no answer. */
  readonly miso: Signal;
  /** The next pixel to send, with six bits a color and the first color on top. It must be steady as a byte ends. */
  readonly pixel: Signal;
  /** High after the sleep-out command. It is on clk, and steady during a read. */
  readonly awake: Signal;
  /** High after the display-on command. It is on clk, and steady during a read. */
  readonly displayOn: Signal;
  /** High after the inversion-on command. It is on clk, and steady during a read. */
  readonly inversionOn: Signal;
  /** High while a written pixel is three bytes. It is on clk, and steady during a read. */
  readonly threeBytes: Signal;
  /** The MADCTL register. It is on clk, and steady during a read. */
  readonly madctl: Signal;
  /** The bytes of the chip's type to skip, from 0 to 3. It is on clk, and steady during a read. */
  readonly typeIndex: Signal;

  constructor(chip: DisplayChip) {
    super();
    this.clock = this.input("spi_sck");
    this.deselected = this.input("spi_cs_n");
    this.mosi = this.input("spi_mosi");
    this.isData = this.input("spi_dc");
    this.miso = this.output("spi_miso");
    this.pixel = this.input("pixel", 3 * READ_COLOR_BITS);
    this.awake = this.input("awake");
    this.displayOn = this.input("display_on");
    this.inversionOn = this.input("inversion_on");
    this.threeBytes = this.input("three_bytes");
    this.madctl = this.input("madctl", 8);
    this.typeIndex = this.input("type_index", chip.typeId === undefined ? 0 : 2);
    const { clock, mosi } = this;

    /** Resets the SPI side, even while spi_sck is stopped. */
    const reset = this.reg("spi_rst");
    reset.set(this.rst);
    const whileSelected = { clock, reset: this.wire("ends_answer", this.deselected.or(reset)), asyncReset: true };
    const topBit = this.within(this.domain(whileSelected), () => {
      const byteEnds = counter(this, "bit_count", 8).last;
      const bits = this.reg("bits", 7, { reset: 0 });
      bits.set(cat(bits, mosi).truncate(7));
      const code = this.wire("code", cat(bits, mosi));
      const isCommand = (command: DcsCommand): Value => code.eq(commandCode(this, command));
      const commandEnds = this.wire("command_ends", byteEnds.and(this.isData.not()));
      /** During a memory read, bit n is set while n bytes are left between this one and the next pixel. */
      const bytesToPixel = this.reg("bytes_to_pixel", 3, { reset: 0 });
      const answer = this.reg("answer", ANSWER_BITS, { reset: 0, crossing: true });
      const atTop = (value: Value): Value => value.shl(ANSWER_BITS - value.width);
      const [firstAnswer, ...otherAnswers] = this.answers(chip).map(([command, value]) =>
        mux(isCommand(command), atTop(value), 0),
      );
      const pixelBytes = this.pixel.split(READ_COLOR_BITS).map((color) => color.shl(8 - READ_COLOR_BITS));
      this.when(commandEnds, () => answer.set(firstAnswer.or(...otherAnswers)))
        .elseWhen(byteEnds.and(bytesToPixel.bit(0)), () => answer.set(atTop(cat(...pixelBytes.toReversed()))))
        .otherwise(() => answer.set(answer.shl(1).truncate(ANSWER_BITS)));
      this.when(commandEnds, () => bytesToPixel.set(isCommand("RAMRD").or(isCommand("RAMRDC")))).elseWhen(
        byteEnds,
        () => bytesToPixel.set(cat(bytesToPixel.bit(0), bytesToPixel.shr(1))),
      );
      return answer.msb;
    });
    const falling = this.domain({ ...whileSelected, edge: "falling" });
    this.miso.set(this.within(falling, () => this.delay("sent_bit", topBit, { reset: false })));
  }

  /** What each read command sends, top bit first. Answers of 24 and 32 bits start with one dummy bit. */
  private answers({ id, typeId, pixelFormats }: DisplayChip): [DcsCommand, Value][] {
    const { awake, displayOn, inversionOn, madctl } = this;
    const zeros = (bits: number): Value => constant(0, bits);
    const hex = (value: number, bits: number): Value => constant(value, bits, { base: 16 });
    const [booster, normalMode] = [awake, constant(true)];
    const format = mux(this.threeBytes, hex(pixelFormats[1], 8), hex(pixelFormats[0], 8));
    const status = cat(
      ...[booster, madctl.shr(2), zeros(1)],
      ...[zeros(1), format.truncate(3), zeros(2), awake, normalMode],
      ...[zeros(2), inversionOn, zeros(2), displayOn, zeros(10)],
    );
    const answers: [DcsCommand, Value][] = [
      ["RDDID", cat(zeros(1), hex(id, 24))],
      ["RDID1", hex(id >> 16, 8)],
      ["RDID2", hex((id >> 8) & 0xff, 8)],
      ["RDID3", hex(id & 0xff, 8)],
      ["RDDST", cat(zeros(1), status)],
      ["RDDPM", cat(booster, zeros(2), awake, normalMode, displayOn, zeros(2))],
      ["RDDMADCTL", madctl],
      ["RDDCOLMOD", format],
      ["RDDIM", cat(zeros(2), inversionOn, zeros(5))],
      ["RDDSDR", cat(awake, awake, zeros(6))],
    ];
    if (typeId === undefined) return answers;
    const skipping = [0, 1, 2, 3].map((bytes) => hex((typeId << (8 * bytes)) >>> 0, 32));
    return [...answers, ["RDID4", select(this.typeIndex, skipping)]];
  }
}
