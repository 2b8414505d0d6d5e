import { cat, type Domain, type Module, type Signal, type Value } from "../../../hdl/index.js";
import { DCS, type DcsCommand } from "../../../plan/input/dcs.js";

/** No command has more bytes of data that matter. */
export const MOST_ARGUMENTS = 4;
/** The fewest clocks from one byte to the next. */
export const BYTE_CLOCKS = 3;

/** The host's bytes, on `clk`. */
export interface HostBytes {
  readonly isCommand: Signal;
  readonly isData: Signal;
  readonly value: Signal;
  readonly previous: Signal;
  readonly position: Signal;
}

/** Declares the ports. `module` receives the bytes if `direction` is "input". */
export function hostBytePorts(module: Module, direction: "input" | "output"): HostBytes {
  const port = (name: string, width: number, doc: string): Signal => module[direction](name, width).describe(doc);
  return {
    isCommand: port("byte_is_command", 1, "High for one clock when a command byte has come from the host."),
    isData: port("byte_is_data", 1, "High for one clock when a data byte has come from the host."),
    value: port("byte_value", 8, `The newest byte. It stays until the next one, at least ${BYTE_CLOCKS} clocks later.`),
    previous: port(
      "byte_previous",
      8,
      "The byte before byte_value, for commands whose numbers take two bytes. It changes together with byte_value.",
    ),
    position: port(
      "byte_position",
      MOST_ARGUMENTS,
      "While byte_is_data is high: bit n is set for data byte n of a command, counted from 0. Later bytes set none.",
    ),
  };
}

/** A command's code, as a constant that keeps its name in the Verilog. */
export function commandCode(module: Module, command: DcsCommand): Value {
  const { code, does } = DCS[command];
  return module.localparam(command, code, 8, { base: 16, doc: `${does}.` });
}

/** Tells a module when the commands that it cares about, and their data, come. Any command ends the one before it. */
export class CommandListener {
  private readonly isCurrent: Map<DcsCommand, Value> = new Map();
  private readonly commandCame: Value;

  constructor(
    private readonly module: Module,
    private readonly bytes: HostBytes,
  ) {
    this.commandCame = module.delay("command_came", bytes.isCommand, { reset: false });
  }

  /** High from the clock after one of these commands until the clock after the next command. */
  within(...commands: readonly DcsCommand[]): Value {
    const [first, ...others] = commands.map((command) => this.follow(command));
    return first.or(...others);
  }

  /** High for one clock, which is the clock after one of these commands. */
  begins(...commands: readonly DcsCommand[]): Value {
    return this.commandCame.and(this.within(...commands));
  }

  /** High together with the command's data byte of this number, counted from 0. */
  argument(command: DcsCommand, position: number): Value {
    return this.bytes.isData.and(this.bytes.position.bit(position), this.within(command));
  }

  /**
   * The last two bytes as a number of `bits` bits. The top bit stands for all the higher ones, so a number that is too
   * large stays too large.
   */
  word(bits: number): Value {
    const word = cat(this.bytes.previous, this.bytes.value);
    return cat(word.shr(bits - 1).any(), word.truncate(bits - 1));
  }

  /** A domain whose registers are reset by `rst` and by the software reset. */
  settingsDomain(): Domain {
    const reset = this.module.reg("settings_rst").describe("Raised by rst and by the software reset.");
    reset.set(this.module.rst.or(this.begins("SWRESET")));
    return this.module.domain({ clock: this.module.clk, reset });
  }

  private follow(command: DcsCommand): Value {
    const { module, bytes } = this;
    const isCurrent =
      this.isCurrent.get(command) ??
      module.delay(`in_${command.toLowerCase()}`, bytes.value.eq(commandCode(module, command)), {
        enable: bytes.isCommand,
        reset: false,
      });
    this.isCurrent.set(command, isCurrent);
    return isCurrent;
  }
}
