import type { Sight } from "../model/eye.js";
import type { Picture } from "../model/picture.js";
import { probePixels } from "../model/response/probe.js";
import { respond } from "../model/response.js";
import { FITTED_CELL } from "../plan/crystal.js";
import type { Plan } from "../plan/plan.js";
import { eyeData, eyeView } from "./eye.js";
import { designFigures, FIGURE_KEYS, FIGURES, showFigure, summary } from "./figures.js";
import { renderPage } from "./page.js";
import { pack } from "./pixel-data.js";
import { CAUTION } from "./remarks.js";

export interface ComparedDesign {
  /** As the user named it. */
  readonly label: string;
  readonly plan: Plan;
  readonly sight: Sight;
}

const RESPONSES_MS = [20, 30, 45, 65, 100, 150, 220, 300];
const COLORS = ["#2563eb", "#d9480f", "#0f8a5f", "#9333ea", "#b58900", "#db2777", "#0e7490", "#475569"];

/** The text of `report.html`. `picture` is the input, as the first design gets it. */
export function compareReport(compared: readonly ComparedDesign[], picture: Picture, pictureName: string): string {
  const designs = compared.map((design, index) => ({
    ...design,
    figures: designFigures(design.plan, design.sight),
    color: COLORS[index % COLORS.length],
  }));
  const rows = FIGURE_KEYS.map((key) => {
    const most = Math.max(...designs.map(({ figures }) => figures[key] ?? 0));
    const cells = designs.map(({ figures, color }) => ({
      text: showFigure(figures, key),
      percent: most > 0 ? (100 * (figures[key] ?? 0)) / most : 0,
      color,
    }));
    return { label: FIGURES[key].label, cells };
  });
  const curves = designs.map(({ label, plan, color }) => {
    const probe = probePixels(plan);
    return { label, color, points: RESPONSES_MS.map((responseMs) => respond(FITTED_CELL, probe, responseMs)) };
  });
  const { width, height, channels, samples } = picture;
  return renderPage({
    title: "Designs side by side",
    template: "compare",
    view: {
      caution: CAUTION,
      pictureName,
      eye: eyeView(designs[0].plan, designs[0].sight),
      widest: Math.max(...designs.map(({ plan }) => plan.panel.width)),
      designs: designs.map(({ label, plan, sight, color }) => {
        const { responseMs } = plan.config.glass;
        return { label, color, summary: summary(plan), responseMs, eye: eyeView(plan, sight) };
      }),
      rows,
    },
    scripts: ["compare.js"],
    data: {
      responsesMs: RESPONSES_MS,
      curves,
      source: { size: { width, height, channels }, arrays: { samples: pack(samples) } },
      eyes: designs.map(({ plan, sight }) => eyeData(plan, sight)),
    },
  });
}
