import { probePixels } from "../model/response/probe.js";
import { respond } from "../model/response.js";
import { FITTED_CELL } from "../plan/crystal.js";
import type { Plan } from "../plan/plan.js";
import { type DesignFigures, FIGURE_KEYS, FIGURES, summary } from "./figures.js";
import { renderPage } from "./page.js";

export interface ComparedDesign {
  /** As the user named it. */
  readonly label: string;
  readonly plan: Plan;
  readonly figures: DesignFigures;
}

const RESPONSES_MS = [20, 30, 45, 65, 100, 150, 220, 300];
const COLORS = ["#2563eb", "#d9480f", "#0f8a5f", "#9333ea", "#b58900", "#db2777", "#0e7490", "#475569"];

/** The text of `report.html`. */
export function compareReport(compared: readonly ComparedDesign[]): string {
  const designs = compared.map((design, index) => ({ ...design, color: COLORS[index % COLORS.length] }));
  const rows = FIGURE_KEYS.map((key) => {
    const most = Math.max(...designs.map(({ figures }) => figures[key]));
    const cells = designs.map(({ figures, color }) => ({
      text: FIGURES[key].show(figures[key]),
      percent: most > 0 ? (100 * figures[key]) / most : 0,
      color,
    }));
    return { label: FIGURES[key].label, cells };
  });
  const curves = designs.map(({ label, plan, color }) => {
    const probe = probePixels(plan);
    return { label, color, points: RESPONSES_MS.map((responseMs) => respond(FITTED_CELL, probe, responseMs)) };
  });
  return renderPage({
    title: "Designs side by side",
    template: "compare",
    view: {
      designs: designs.map(({ label, plan, color }) => {
        return { label, color, summary: summary(plan), responseMs: plan.config.glass.responseMs };
      }),
      rows,
    },
    scripts: ["compare.js"],
    data: { responsesMs: RESPONSES_MS, curves },
  });
}
