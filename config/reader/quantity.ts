interface Dimension {
  readonly key: RegExp;
  /** The power of ten that takes each unit, in lower case, to the key's own unit. */
  readonly units: Readonly<Record<string, number>>;
  readonly example: string;
}

const DIMENSIONS: readonly Dimension[] = [
  { key: /^hz$|(?<![kMG])Hz$/, units: { hz: 0, khz: 3, mhz: 6, ghz: 9 }, example: "48 MHz" },
  { key: /^ns$|Ns$/, units: { ps: -3, ns: 0, us: 3, ms: 6, s: 9 }, example: "1.5 us" },
  { key: /^ms$|Ms$/, units: { ns: -6, us: -3, ms: 0, s: 3 }, example: "20 ms" },
  { key: /^volts$|Volts$/, units: { mv: -3, v: 0, volt: 0, volts: 0 }, example: "3.3 V" },
];

function dimensionOf(key: string): Dimension | undefined {
  return DIMENSIONS.find((dimension: Dimension): boolean => dimension.key.test(key));
}

/** A value with a unit that this key could take, if it takes any. */
export function unitExample(key: string): string | undefined {
  return dimensionOf(key)?.example;
}

/** Drops digit grouping and reads a decimal comma. "1,500" could be either, so it stays and is refused. */
function plainDigits(text: string): string {
  return text
    .replace(/(?<=\d)[_' ](?=\d{3}(?!\d))/g, "")
    .replace(/^\d{1,3}(,\d{3}){2,}/, (grouped: string): string => grouped.replaceAll(",", ""))
    .replace(/^([+-]?\d+),(?!\d{3}(?!\d))(?=\d)/, "$1.");
}

/** The number that `text` spells, in the unit that `key` names; undefined if it spells none. */
export function parseQuantity(text: string, key: string): number | undefined {
  // NFKC makes no-break spaces and full-width digits plain, and the micro sign a Greek mu.
  const plain = plainDigits(text.normalize("NFKC").trim().toLowerCase().replace("μ", "u").replace("−", "-"));
  if (/^0x[\da-f]+$/.test(plain)) return Number(plain);
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d{1,3}))? *([a-z]*)$/.exec(plain);
  if (!match) return undefined;
  const [, digits, exponent = "0", unit] = match;
  const units: Dimension["units"] = { "": 0, ...dimensionOf(key)?.units };
  // Scaling in the exponent is exact, where 4.1 * 1e6 is not.
  return Object.hasOwn(units, unit) ? Number(`${digits}e${Number(exponent) + units[unit]}`) : undefined;
}
