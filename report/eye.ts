/** What both pages need to show what a person sees. templates/report/eye.js draws it. */
import { SHADOW_SCALE, shadowPicture } from "../model/eye/shadow.js";
import type { Sight } from "../model/eye.js";
import { CRYSTAL_LAG_SECONDS, OFF_LIGHT } from "../plan/eye.js";
import { showHz, showNumber } from "../plan/numbers.js";
import type { Plan } from "../plan/plan.js";
import { renderTemplate } from "../toolchain/templates.js";
import { pack } from "./pixel-data.js";
import { remarksOn } from "./remarks.js";

/** A cycle's drive goes into a signed byte, in steps of 1 / this of the way from off to on. */
const DRIVE_STEPS = 8;

function driveBytes(drives: readonly Float32Array[]): Int8Array {
  const bytes = new Int8Array(drives.length * drives[0].length);
  for (const [cycle, drive] of drives.entries()) {
    const first = cycle * drive.length;
    for (let dot = 0; dot < drive.length; dot++)
      bytes[first + dot] = Math.max(-128, Math.min(127, Math.round(DRIVE_STEPS * drive[dot])));
  }
  return bytes;
}

/** For the page's scripts. */
export function eyeData(plan: Plan, { shimmer, picture }: Sight): object {
  const { width, height, channels } = plan.panel;
  const cycles = picture?.cycles;
  return {
    size: { width, height, channels },
    shimmerByLevel: shimmer?.byLevel,
    cycles: cycles && {
      count: cycles.drives.length,
      patch: cycles.patch,
      hz: plan.refreshHz,
      driveSteps: DRIVE_STEPS,
      lagSeconds: CRYSTAL_LAG_SECONDS,
      offLight: OFF_LIGHT,
    },
    arrays: picture && {
      levels: pack(picture.levels),
      seen: pack(picture.seen.samples),
      shadow: pack(shadowPicture(plan, picture.shadow).samples),
      ...(cycles && { drives: pack(driveBytes(cycles.drives), { fast: true }) }),
    },
  };
}

/** For the page's text. */
export function eyeView(plan: Plan, sight: Sight): object {
  const { panel, config, refreshHz } = plan;
  const cycles = sight.picture?.cycles;
  const isCropped = cycles && cycles.patch.rows * cycles.patch.columns < panel.height * panel.columns;
  const part = isCropped ? ", in the middle of the panel" : "";
  return {
    remarks: renderTemplate("report/remarks.html", { remarks: remarksOn(plan, sight) }),
    speedField: renderTemplate("report/speed.html", {}),
    hasPicture: sight.picture !== undefined,
    seenNote: config.glass.electrodes ? "the glass's light, with its shadows" : "the glass's light, without shadows",
    cyclesNote: cycles
      ? `${cycles.drives.length} cycles at ${showHz(Math.round(refreshHz))}${part}`
      : "every cycle is the same",
    shimmerNote: !sight.shimmer ? "not computed" : sight.shimmer.worst <= 1 ? "every gray is steady" : "",
    shadowPercent: showNumber(100 * SHADOW_SCALE),
  };
}
