/** Wraps a report's body in one file that needs nothing else: styles, scripts and data are all inside. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { renderTemplate, templatePath } from "../toolchain/templates.js";

export interface Page {
  readonly title: string;
  /** A template of `templates/report/`, and what fills it. */
  readonly template: string;
  readonly view: object;
  /** The modules of `templates/report/` that it loads. The first is run. */
  readonly scripts: readonly string[];
  /** What those get from `report/data.js`. */
  readonly data: object;
}

export function dataUrl(type: string, text: string): string {
  return `data:${type};base64,${Buffer.from(text).toString("base64")}`;
}

function ownFile(name: string): string {
  return readFileSync(templatePath(`report/${name}`), "utf8");
}

function uplotFile(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`uplot/dist/${name}`), "utf8");
}

export function renderPage({ title, template, view, scripts, data }: Page): string {
  const modules = [
    ["uplot", `${uplotFile("uPlot.iife.min.js")}\nexport default uPlot;`],
    ...[...scripts, "chart.js", "data.js", "eye.js"].map((name) => [`report/${name}`, ownFile(name)]),
  ];
  const imports = Object.fromEntries(modules.map(([name, text]) => [name, dataUrl("text/javascript", text)]));
  return renderTemplate("report/page.html", {
    title,
    body: renderTemplate(`report/${template}.html`, { title, ...view }),
    style: uplotFile("uPlot.min.css") + ownFile("style.css"),
    importMap: JSON.stringify({ imports }),
    main: scripts[0],
    // With no "<" in it, no text can end the script element.
    data: JSON.stringify(data).replaceAll("<", "\\u003c"),
  });
}
