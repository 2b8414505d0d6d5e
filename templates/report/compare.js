import { addChart, linesOf } from "report/chart.js";
import { data, unpack } from "report/data.js";
import { addShimmerChart, paint, showEye } from "report/eye.js";

const { samples } = await unpack(data.source.arrays);
paint(document.getElementById("source"), data.source.size, (dots) => dots.map((dot) => samples[dot]));
for (const [index, eye] of data.eyes.entries())
  await showEye((name) => document.getElementById(`${name}-${index}`), eye);

const shimmers = data.curves.map((curve, index) => ({ ...curve, byLevel: data.eyes[index].shimmerByLevel }));
addShimmerChart(
  document.getElementById("shimmer-chart"),
  shimmers.filter(({ byLevel }) => byLevel),
  320,
);

for (const [figure, label, scale] of [
  ["contrast", "Contrast", 1],
  ["flicker", "Flicker, %", 100],
]) {
  const lines = linesOf(data.curves);
  addChart(
    document.getElementById(figure),
    { height: 320, x: { label: "Response time, ms" }, y: { label }, series: [{ label: "ms" }, ...lines] },
    [data.responsesMs, ...data.curves.map(({ points }) => points.map((point) => scale * point[figure]))],
  );
}
