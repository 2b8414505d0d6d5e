import fs, { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../config/errors.js";
import { checkOutputFolder, writeNewFile, writeOutputFolder } from "../../output/folder.js";
import { tempFolder } from "../support/tools.js";

const MANIFEST = ".orthoscan.json";

/** Every file under the folder with its text, but for the manifest. */
function contents(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== MANIFEST)
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(files.map((path) => [relative(folder, path), readFileSync(path, "utf8")]));
}

async function generated(files) {
  const folder = join(tempFolder(), "out", "it's; here");
  await writeOutputFolder(folder, "generate", files);
  return folder;
}

async function expectRefusal(folder, files, message) {
  const state = () => [contents(folder), readFileSync(join(folder, MANIFEST), "utf8"), readdirSync(folder)];
  const before = state();
  const error = await writeOutputFolder(folder, "generate", files).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(state()).toEqual(before);
}

describe("a rerun", () => {
  test("removes its own stale files and folders, and nobody else's", async () => {
    const folder = await generated({ "rtl/a.v": "a", "rtl/b.v": "b", "old/deep/c.h": "c" });
    await writeOutputFolder(folder, "sim", { "panel.png": Buffer.from("p") });
    writeFileSync(join(folder, "rtl/mine.v"), "mine");
    await writeOutputFolder(folder, "generate", { "rtl/a.v": "A" });
    expect(contents(folder)).toEqual({ "rtl/a.v": "A", "rtl/mine.v": "mine", "panel.png": "p" });
    expect(readdirSync(folder).sort()).toEqual([MANIFEST, "panel.png", "rtl"]);
  });

  test("keeps a shared file until its last owner drops it", async () => {
    const folder = await generated({ shared: "s" });
    await writeOutputFolder(folder, "sim", { shared: "s" });
    await writeOutputFolder(folder, "sim", {});
    expect(contents(folder)).toEqual({ shared: "s" });
    await writeOutputFolder(folder, "generate", {});
    expect(contents(folder)).toEqual({});
  });

  test("never leaves two designs in rtl/", async () => {
    const folder = await generated({ "rtl/a.v": "a", "rtl/b.v": "b" });
    await writeOutputFolder(folder, "sim", { "rtl/a.v": "A", "rtl/c.v": "c" });
    expect(contents(folder)).toEqual({ "rtl/a.v": "A", "rtl/c.v": "c" });
  });

  test("keeps what it read, edited or not", async () => {
    const folder = await generated({ "rtl/a.v": "a", "rtl/b.v": "b", "rtl.txt": "stale" });
    writeFileSync(join(folder, "rtl/a.v"), "edited");
    await writeOutputFolder(folder, "generate", {}, [join(folder, "rtl")]);
    expect(contents(folder)).toEqual({ "rtl/a.v": "edited", "rtl/b.v": "b" });
  });

  test("restores a deleted file", async () => {
    const folder = await generated({ "rtl/a.v": "a", "rtl/b.v": "b" });
    rmSync(join(folder, "rtl"), { recursive: true });
    await writeOutputFolder(folder, "generate", { "rtl/a.v": "a" });
    expect(contents(folder)).toEqual({ "rtl/a.v": "a" });
  });
});

describe("the user's files", () => {
  test("are neither replaced nor removed, and all are named", async () => {
    const folder = await generated({ a: "a", b: "b", c: "c" });
    for (const name of ["a", "b", "d", "e"]) writeFileSync(join(folder, name), "mine");
    mkdirSync(join(folder, "f"));
    const message =
      /a has been edited.*d is not Orthoscan's.*e is in the way.*f is in the way.*b has been edited.*--out/s;
    await expectRefusal(folder, { a: "a", c: "C", d: "d", "e/x": "x", f: "f" }, message);
  });

  test("stay theirs even if they equal the output", async () => {
    const folder = await generated({});
    writeFileSync(join(folder, "a"), "a");
    await writeOutputFolder(folder, "generate", { a: "a" });
    await writeOutputFolder(folder, "generate", {});
    expect(contents(folder)).toEqual({ a: "a" });
  });

  test("are not reached through a link", async () => {
    const [folder, elsewhere] = [await generated({ "rtl/a.v": "a" }), tempFolder()];
    writeFileSync(join(elsewhere, "a.v"), "a");
    rmSync(join(folder, "rtl"), { recursive: true });
    symlinkSync(elsewhere, join(folder, "rtl"));
    await expectRefusal(folder, { "rtl/a.v": "A" }, /rtl is in the way/);
    await writeOutputFolder(folder, "generate", {});
    expect(contents(elsewhere)).toEqual({ "a.v": "a" });
  });

  test.each(["../victim", "x/../../victim", "/victim", "..\\victim", 'broken"'])(
    "are not reached by %s in the manifest",
    async (path) => {
      const folder = await generated({ victim: "v" });
      writeFileSync(join(folder, "../victim"), "v");
      const manifest = join(folder, MANIFEST);
      writeFileSync(manifest, readFileSync(manifest, "utf8").replace("victim", path.replace("\\", "\\\\")));
      await expectRefusal(folder, {}, /damaged/);
      expect(existsSync(join(folder, "../victim"))).toBe(true);
    },
  );
});

test("a moved file leaves its source only once the output is in place", async () => {
  const [folder, source] = [await generated({ a: "a" }), join(tempFolder(), "wave")];
  writeFileSync(source, "wave");
  await expectRefusal(folder, { vcd: { moveFrom: source }, "a/x": "x" }, /in the way/);
  await writeOutputFolder(folder, "sim", { vcd: { moveFrom: source } });
  expect([contents(folder), existsSync(source)]).toEqual([{ a: "a", vcd: "wave" }, false]);
});

test.each([1, 2, 3, 4, 5, 6])("a failure at rename %i is taken back", async (failing) => {
  const folder = await generated({ a: "a", "old/b": "b" });
  const { renameSync } = fs;
  let count = 0;
  const spy = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (++count === failing) throw Object.assign(new Error(), { code: "ENOSPC", syscall: "rename" });
    renameSync(from, to);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  await expectRefusal(folder, { a: "A", "new/c": "c" }, /disk is full/);
});

describe("another process", () => {
  const writer = fileURLToPath(new URL("folder-writer.ts", import.meta.url));
  const start = (...args) => execa(process.execPath, ["--import", "tsx", writer, ...args], { reject: false });
  const design = (tag) => ({ "rtl/top.v": tag, [`rtl/${tag}.v`]: tag, "top.h": tag });

  test("finishes its output before Ctrl-C ends it", async () => {
    const folder = await generated(design("old"));
    expect((await start(folder, JSON.stringify(design("new")), "SIGINT")).signal).toBe("SIGINT");
    expect(contents(folder)).toEqual(design("new"));
    expect(readdirSync(folder).sort()).toEqual([MANIFEST, "rtl", "top.h"]);
  });

  test("that is killed halfway is cleaned up after", async () => {
    const folder = await generated(design("old"));
    expect((await start(folder, JSON.stringify(design("new")), "SIGKILL")).signal).toBe("SIGKILL");
    await writeOutputFolder(folder, "generate", design("next"));
    expect(contents(folder)).toEqual(design("next"));
  });

  test("is waited for", async () => {
    const folder = await generated(design("old"));
    const rival = start(folder, JSON.stringify(design("first")), "pause");
    await new Promise((resolve) => rival.stdout.once("data", resolve));
    await writeOutputFolder(folder, "generate", design("second"));
    expect((await rival).exitCode).toBe(0);
    expect(contents(folder)).toEqual(design("second"));
  });
});

test("checkOutputFolder refuses a file, and creates nothing", () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "file"), "");
  for (const bad of ["", join(folder, "file"), join(folder, "file/out")]) {
    expect(() => checkOutputFolder(bad)).toThrow(InputError);
  }
  checkOutputFolder(join(folder, "new/out"));
  expect(readdirSync(folder)).toEqual(["file"]);
});

test("writeNewFile never overwrites, nor follows a link", () => {
  const folder = tempFolder();
  writeNewFile(join(folder, "new/a.json"), "first");
  symlinkSync(join(folder, "target"), join(folder, "link"));
  for (const name of ["new/a.json", "new", "link"]) {
    expect(() => writeNewFile(join(folder, name), "second")).toThrow(/already exists/);
  }
  expect(contents(folder)).toEqual({ "new/a.json": "first" });
});
