import { describe, expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { loadPlan } from "../../plan/load.js";
import { curesIn } from "../support/cures.js";

const QVGA = { panel: { width: 320, height: 240 } };

function refusal(settings) {
  try {
    loadPlan(QVGA, settings);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return expect.unreachable(`${settings} was accepted`);
}

describe("a choice that cannot work is refused, and each cure that is offered works", () => {
  const BEFORE = "gray.method=frc-before-memory";
  test.each([
    ["panel.interface=stn gray.method=amplitude", /on\/off column/, ["gray.method=frc", BEFORE, "gray.method=none"]],
    ["panel.interface=stn drive.code=gray", /no selection code/, ["drive.code=hadamard"]],
    ["panel.interface=stn drive.lines=4", /one row at a time/, ["drive.lines=1", "panel.interface=mls"]],
    ["gray.method=overlap drive.code=binary", /share one sign/, ["drive.code=hadamard"]],
    ["gray.method=overlap drive.lines=3", /set it to 1/, ["drive.lines=1"]],
    ["drive.virtualRow=true drive.lines=4", /set it to 3/, ["drive.lines=3", "drive.virtualRow=false"]],
    ["drive.virtualRow=true gray.method=amplitude", /on\/off data/, ["gray.method=frc", "gray.method=bit-planes"]],
    ["drive.virtualRow=true drive.lastGroup=parity", /all 3 rows/, ["drive.lastGroup=full"]],
    ["gray.method=bit-planes gray.levels=6", /power of two/, ["gray.levels=8", "gray.method=frc", BEFORE]],
    ["gray.bits=2 gray.levels=6", /takes 3 bits/, ["gray.bits=3"]],
    ["gray.dacBits=8", /width of a D\/A word/, ["gray.method=amplitude"]],
    ["panel.interface=stn drive.voltageRatio=0.5", /Vr of at least Vc/, ["drive.voltageRatio=1"]],
    ["gray.method=none gray.bits=3", /shows 1 bit/, ["gray.bits=1", "gray.method=frc"]],
    ["panel.scan=dual panel.height=241", /equal halves/, ["panel.height=240", "panel.scan=single"]],
    ["drive.dummyRows=7", /leaves none/, ["drive.dummyRows=1"]],
    ["drive.vectorsPerVisit=9", /only 8 vectors/, ["drive.vectorsPerVisit=4"]],
    ["drive.lines=4 drive.inversion=none", /leave DC/, ["drive.inversion=cycle", "drive.code=inversion"]],
    ["drive.lines=13 drive.code=binary", /2\^13 patterns/, ["drive.lines=4", "drive.code=hadamard"]],
    [`${BEFORE} memory.buffers=2`, /3 buffers/, ["memory.buffers=3", "gray.method=frc"]],
    [`${BEFORE} input.frameHz=60 drive.refreshHz=100`, /must reach/, ["input.frameHz=100", "drive.refreshHz=60"]],
    ['panel.activeLow=["flm"]', /lacks.*frame/, ['panel.activeLow=["frame"]']],
    ["drive.code=[[1,1],[1,-1]] drive.lines=3", /has 2 rows/, ["drive.lines=2"]],
    ["drive.code=[[1,1],[1]]", /Row 2 .* has 1 entries/, ["drive.code=[[1,1],[1,-1]]"]],
    ["drive.code=[[1,1],[1,0]]", /Row 2 .* holds 0/, ["drive.code=[[1,1],[1,-1]]"]],
    ["drive.code=[[1,1,1,1],[1,-1,1,-1],[1,-1,1,-1]]", /but rows 2 and 3 give 4 /, []],
  ])("%s", (faults, reason, cures) => {
    const settings = faults.split(" ");
    expect(refusal(settings)).toMatch(reason);
    for (const cure of cures) expect(() => loadPlan(QVGA, [...settings, cure]), cure).not.toThrow();
  });
});

describe("a design that is too slow gives the numbers, and cures that work", () => {
  test.each([
    "clock.hz=4000000 drive.refreshHz=150 memory.pixelsPerWord=4",
    "drive.refreshHz=400 memory.pixelsPerWord=1",
    "drive.refreshHz=2000",
    "drive.code=binary drive.lines=8 drive.refreshHz=100",
    "gray.method=amplitude gray.bits=8 drive.refreshHz=1900",
    "gray.method=overlap gray.bits=8 clock.hz=5000000",
    "gray.method=frc-before-memory clock.hz=6000000 drive.refreshHz=150",
    "panel.interface=stn panel.timing.maxShiftHz=1000000 drive.refreshHz=75",
    "panel.color=rgb clock.hz=2000000",
  ])("%s", (faults) => {
    const settings = faults.split(" ");
    const message = refusal(settings);
    expect(message).toMatch(/needs [\d,]+ clocks a slot, has [\d,]+/);
    const cures = curesIn(message);
    expect(cures).not.toEqual([]);
    for (const cure of cures) expect(() => loadPlan(QVGA, [...settings, ...cure]), `${cure}`).not.toThrow();
  });
});
