import { InputError } from "../errors.js";

/** What a decoder leaves in place of bytes that are not in its encoding. */
export const UNDECODED = "\ufffd";

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += point <= 0x10ffff ? String.fromCodePoint(point) : UNDECODED;
  }
  return text;
}

/** A config starts with a byte-order mark or an ASCII character, so its first four bytes tell the encoding. */
function decode(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return decodeUtf32(bytes, true);
  if (/^0000(feff|00..)/.test(start)) return decodeUtf32(bytes, false);
  if (/^(fffe|..00)/.test(start)) return new TextDecoder("utf-16le").decode(bytes);
  if (/^(feff|00)/.test(start)) return new TextDecoder("utf-16le").decode(Buffer.from(evenPart(bytes)).swap16());
  return bytes.toString("utf8");
}

function evenPart(bytes: Buffer): Buffer {
  return bytes.subarray(0, bytes.length & ~1);
}

/** A legacy code page is never guessed: its letters come out as `UNDECODED`, which is harmless in a comment. */
export function decodeText(bytes: Buffer, label: string): string {
  const dosEndOfFile = "\x1a";
  const text = decode(bytes);
  if (text.includes("\0")) {
    throw new InputError(`${label} is a binary file; a config is JSON text, such as "orthoscan init" writes`);
  }
  return text.endsWith(dosEndOfFile) ? text.slice(0, -1) : text;
}
