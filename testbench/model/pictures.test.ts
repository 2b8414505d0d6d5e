import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { encodePng, loadPictures, testCard } from "../../model/pictures/index.js";
import { tempFolder } from "../support/tools.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const latin1 = (text) => Buffer.from(text, "latin1");
const upTo = (length) => Array.from({ length }, (_, index) => index);
const raw = (samples, width, height, channels = 1, more = {}) =>
  sharp(Uint8Array.from(samples), { raw: { width, height, channels, ...more } });
const flat = (background, width, height) => sharp({ create: { width, height, channels: 3, background } });

/** The samples of each frame. */
async function frames(bytes, width, height, channels = 1) {
  const path = join(tempFolder(), "my picture [1].dat");
  writeFileSync(path, await bytes);
  return (await loadPictures(path, { width, height, channels })).map((picture) => [...picture.samples]);
}
const load = async (...args) => (await frames(...args))[0];

function expectNear(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...actual.map((value, index) => Math.abs(value - expected[index])))).toBeLessThanOrEqual(tolerance);
}

/** A PNG of one row, made by the specification and not by the library that reads it. */
function png(width, depth, colorType, row, extra = {}) {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).swap32();
  const chunks = {
    IHDR: Buffer.concat([word(width), word(1), Buffer.of(depth, colorType, 0, 0, 0)]),
    ...extra,
    IDAT: deflateSync(hex(`00${row}`)),
    IEND: Buffer.of(),
  };
  const parts = Object.entries(chunks).flatMap(([name, data]) => {
    const body = Buffer.concat([latin1(name), data]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([hex("89504e470d0a1a0a"), ...parts]);
}

function bmp({ width, height, depth, compression = 0, size = 40, table = "", raster }) {
  const head = Buffer.alloc(54);
  head.write("BM");
  head.writeUInt32LE(54 + hex(table).length, 10);
  head.writeUInt32LE(size, 14);
  head.writeInt32LE(width, 18);
  head.writeInt32LE(height, 22);
  head.writeUInt16LE(1, 26);
  head.writeUInt16LE(depth, 28);
  head.writeUInt32LE(compression, 30);
  return Buffer.concat([head, hex(table), hex(raster)]);
}
const GRAYS = "00000000 0a0a0a00 14141400 1e1e1e00";

describe("a picture of the panel's size keeps its values", () => {
  test.each([
    ["1-bit PNG", png(3, 1, 0, "a0"), 1, [255, 0, 255]],
    ["2-bit PNG", png(3, 2, 0, "6c"), 1, [85, 170, 255]],
    ["4-bit PNG", png(3, 4, 0, "17f0"), 1, [17, 119, 255]],
    ["16-bit PNG", png(3, 16, 0, "0101 8080 ffff"), 1, [1, 128, 255]],
    ["PNG with a gamma", png(3, 8, 0, "0180fe", { gAMA: hex("000186a0") }), 1, [1, 128, 254]],
    ["gray and alpha PNG", png(3, 8, 4, "c9ff ff00 ff80"), 1, [201, 0, 128]],
    ["16-bit RGBA PNG", png(2, 16, 6, "0101 8080 ffff ffff  ffff ffff ffff 0000"), 3, [1, 128, 255, 0, 0, 0]],
    ["palette PNG", png(2, 1, 3, "80", { PLTE: hex("ffffff 010203"), tRNS: hex("00") }), 3, [1, 2, 3, 0, 0, 0]],
    ["plain PBM", latin1("P1\n# logo\n3 1\n10 1"), 1, [0, 255, 0]],
    ["plain PGM", latin1("P2 3 1 15\r\n0 7 15\r\n"), 1, [0, 119, 255]],
    ["plain PPM", latin1("P3 1 1 255 1 2 3"), 3, [1, 2, 3]],
    ["raw PGM that starts with spaces", latin1("P5 3 1 255\n\n #"), 1, [10, 32, 35]],
    ["raw PGM with CRLF", latin1("P5\r\n2 1\r\n255\r\n\x01\x02"), 1, [1, 2]],
    ["16-bit PPM", latin1("P6 1 1 1023\n\x03\xff\x01\x00\x00\x00"), 3, [255, 64, 0]],
    ["24-bit BMP", bmp({ width: 1, height: 1, depth: 24, raster: "03020100" }), 3, [1, 2, 3]],
    ["32-bit BMP with no alpha", bmp({ width: 1, height: 1, depth: 32, raster: "03020100" }), 3, [1, 2, 3]],
    ["5-5-5 BMP", bmp({ width: 1, height: 1, depth: 16, raster: "1f7c0000" }), 3, [255, 0, 255]],
    [
      "5-6-5 BMP",
      bmp({ width: 2, height: 1, depth: 16, compression: 3, table: "00f80000 e0070000 1f000000", raster: "e007 1ff8" }),
      3,
      [0, 255, 0, 255, 0, 255],
    ],
    [
      "BMP with alpha",
      bmp({
        width: 1,
        height: 1,
        depth: 32,
        compression: 3,
        size: 56,
        table: "0000ff00 00ff0000 ff000000 000000ff",
        raster: "0000ff80",
      }),
      3,
      [128, 0, 0],
    ],
    ["OS/2 BMP", hex("424d 00000000 00000000 20000000 0c000000 0200 0100 0100 0100 050505 090909 80000000"), 1, [9, 5]],
  ])("%s", async (_, bytes, channels, samples) => {
    expect(await load(bytes, samples.length / channels, 1, channels)).toEqual(samples);
  });

  const palette = { width: 3, height: 2, table: GRAYS };
  test.each([
    ["raw PBM", latin1("P4 3 2\n\x80\x3f"), [0, 255, 255, 255, 255, 0]],
    ["1-bit BMP", bmp({ ...palette, depth: 1, raster: "20000000 80000000" }), [10, 0, 0, 0, 0, 10]],
    ["top-down BMP", bmp({ ...palette, height: -2, depth: 4, raster: "12300000 32100000" }), [10, 20, 30, 30, 20, 10]],
    [
      "RLE8 BMP",
      bmp({ ...palette, depth: 8, compression: 1, raster: "0003 01020300 0000 0302 0001" }),
      [20, 20, 20, 10, 20, 30],
    ],
    [
      "RLE4 BMP",
      bmp({ ...palette, depth: 4, compression: 2, raster: "0312 0000 00020200 0130 0001" }),
      [0, 0, 30, 10, 20, 10],
    ],
  ])("%s, row by row", async (_, bytes, samples) => {
    expect(await load(bytes, 3, 2)).toEqual(samples);
  });

  const levels = () => raw(upTo(256), 16, 16);
  test.each([
    ["RGB PNG", () => levels().png()],
    ["interlaced PNG", () => levels().png({ progressive: true })],
    ["opaque RGBA PNG", () => levels().ensureAlpha().png()],
    ["16-bit PNG", () => raw(upTo(256), 16, 16).toColourspace("grey16").png()],
    ["lossless WebP", () => levels().webp({ lossless: true })],
    ["TIFF", () => levels().tiff({ compression: "lzw" })],
  ])("every gray in %s", async (_, make) => {
    expect(await load(make().toBuffer(), 16, 16)).toEqual(upTo(256));
  });

  test("whatever its colour profile says; a resized one obeys the profile", async () => {
    const bytes = await flat({ r: 200, g: 40, b: 40 }, 2, 2).withIccProfile("p3").png().toBuffer();
    const stored = [...(await sharp(bytes, { ignoreIcc: true }).raw().toBuffer())];
    expect(stored[0]).toBeLessThan(195);
    expect(await load(bytes, 2, 2, 3)).toEqual(stored);
    expectNear(await load(bytes, 1, 1, 3), [200, 40, 40], 2);
  });

  test("a resized 16-bit picture obeys its profile too", async () => {
    const deep = flat({ r: 200, g: 40, b: 40 }, 2, 2).toColourspace("rgb16").png();
    const { icc } = await sharp(await flat("red", 1, 1).withIccProfile("srgb").png().toBuffer()).metadata();
    const iCCP = Buffer.concat([latin1("sRGB\0\0"), deflateSync(icc)]);
    expectNear(await load(png(2, 16, 2, "c8c8 2828 2828".repeat(2), { iCCP }), 1, 1, 3), [200, 40, 40], 2);
    expectNear(await load(deep.toBuffer(), 1, 1, 3), [200, 40, 40], 2);
  });
});

describe("fitting", () => {
  test("keeps the shape, centered on black", async () => {
    expect(await load(flat("white", 40, 20).png().toBuffer(), 2, 3)).toEqual([0, 0, 255, 255, 0, 0]);
    expect(await load(flat("white", 1, 1).png().toBuffer(), 4, 2)).toEqual([0, 255, 255, 0, 0, 255, 255, 0]);
    expect(await load(flat("white", 1, 5000).png().toBuffer(), 3, 1)).toEqual([0, 255, 0]);
  });

  test("turns colour into BT.601 luma", async () => {
    expect(await load(png(3, 8, 2, "ff0000 00ff00 0000ff"), 3, 1)).toEqual([76, 150, 29]);
  });

  // Where the EXIF standard puts the stored top left corner: 0 and 1 are the top corners, 2 and 3 the bottom ones.
  test.each([0, 1, 3, 2, 0, 1, 3, 2].map((corner, index) => [index + 1, corner]))(
    "EXIF orientation %i",
    async (orientation, corner) => {
      const marked = upTo(64 * 32).map((at) => (at % 64 < 32 && at < 64 * 16 ? 255 : 0));
      const [width, height] = orientation < 5 ? [16, 8] : [8, 16];
      const got = await load(raw(marked, 64, 32).withMetadata({ orientation }).jpeg().toBuffer(), width, height);
      const corners = [got[0], got[width - 1], got.at(-width), got.at(-1)];
      expectNear(
        corners,
        upTo(4).map((index) => (index === corner ? 255 : 0)),
        8,
      );
    },
  );

  test("CMYK is turned into RGB", async () => {
    const bytes = await flat({ r: 180, g: 90, b: 70 }, 1, 1)
      .withIccProfile("cmyk")
      .toColourspace("cmyk")
      .jpeg()
      .toBuffer();
    expect((await sharp(bytes).metadata()).space).toBe("cmyk");
    expectNear(await load(bytes, 1, 1, 3), [180, 90, 70], 20); // Inks do not give a colour back exactly.
  });
});

describe("an animation", () => {
  const film = (levels) =>
    raw(
      levels.flatMap((level) => Array(96).fill(level)),
      12,
      8 * levels.length,
      1,
      { pageHeight: 8 },
    );

  test.each([
    ["gif", 12, 8],
    ["gif", 3, 2],
    ["webp", 3, 2],
    ["webp", 21, 14],
  ])("in %s at %i×%i gives each frame, with nothing of its neighbours", async (format, width, height) => {
    const bytes = film([255, 0, 255]).toFormat(format, { lossless: true }).toBuffer();
    expect(await frames(bytes, width, height)).toEqual([255, 0, 255].map((level) => Array(width * height).fill(level)));
  });

  test("is turned upright", async () => {
    const bytes = film([255, 9]).withMetadata({ orientation: 6 }).webp({ lossless: true }).toBuffer();
    expect(await frames(bytes, 8, 12)).toEqual([Array(96).fill(255), Array(96).fill(9)]);
  });

  test("stops at 64 frames", async () => {
    const got = await frames(film(upTo(70)).webp({ lossless: true }).toBuffer(), 12, 8);
    expect(got.map((frame) => frame[0])).toEqual(upTo(64));
  });
});

test.each([
  ["an empty file", () => "", "is empty"],
  ["text", () => "BMW and other cars", "unsupported image format"],
  ["half a PNG", async () => (await encodePng(testCard({ width: 99, height: 99, channels: 3 }))).subarray(0, 900), ""],
  ["half a PGM", () => "P5 9 9 255\nabc", "cut short"],
  ["a PGM value too large", () => "P2 1 1 15 16", "allows only 15"],
  ["a huge PBM", () => "P4 99999 99999\n", "over the limit"],
  ["a BMP of no width", () => bmp({ width: 0, height: 1, depth: 24, raster: "" }), "0×1"],
  ["half a BMP", () => bmp({ width: 9, height: 9, depth: 24, raster: "00" }), "cut short"],
  ["half an RLE BMP", () => bmp({ width: 9, height: 9, depth: 8, compression: 1, raster: "01" }), "cut short"],
  ["a BMP with no palette", () => bmp({ width: 1, height: 1, depth: 8, raster: "07" }), "not in its palette"],
  ["a JPEG inside a BMP", () => bmp({ width: 1, height: 1, depth: 0, compression: 4, raster: "" }), "not supported"],
])("%s is refused by name", async (_, make, reason) => {
  const error = await load(make(), 8, 8).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`my picture.*${reason}.*save it again`));
});

test.each([
  [1, 0],
  [3, 2],
])("a PNG of %i channels is written exactly", async (channels, colorType) => {
  const samples = upTo(256 * channels).map((index) => (index * 7) & 255);
  const bytes = await encodePng({ width: 32, height: 8, channels, samples: Uint8Array.from(samples) });
  expect([bytes[24], bytes[25]]).toEqual([8, colorType]);
  expect(await load(bytes, 32, 8, channels)).toEqual(samples);
});

describe("the test card", () => {
  test("is drawn at any size, and differs from its flips and shifts", () => {
    expect([...testCard({ width: 1, height: 1, channels: 3 }).samples]).toEqual([255, 255, 255]);
    for (const width of [2, 3, 8, 24, 161]) {
      for (const height of [2, 5, 14, 120]) {
        const { samples } = testCard({ width, height, channels: 1 });
        const rows = upTo(height).map((y) => [...samples.subarray(y * width, (y + 1) * width)]);
        const shifted = (list) => [...list.slice(1), list[0]];
        const mirrored = rows.map((row) => row.toReversed());
        for (const moved of [mirrored, rows.toReversed(), mirrored.toReversed(), shifted(rows), rows.map(shifted)]) {
          expect(String(moved)).not.toBe(String(rows));
        }
      }
    }
  });

  test.each([
    [64, 64, 8],
    [320, 240, 8],
    [24, 14, 4],
  ])("at %i×%i holds every level of %i bits", (width, height, bits) => {
    const { samples } = testCard({ width, height, channels: 1 });
    expect(new Set(samples.map((level) => level >> (8 - bits))).size).toBe(2 ** bits);
  });

  test("has each primary colour", () => {
    const { samples } = testCard({ width: 24, height: 14, channels: 3 });
    const colors = Buffer.from(samples).toString("hex").match(/.{6}/g);
    expect(colors).toEqual(expect.arrayContaining(["ff0000", "00ff00", "0000ff"]));
  });
});
