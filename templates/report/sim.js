import { addChart } from "report/chart.js";
import { data, unpack } from "report/data.js";
import { addShimmerChart, paint, showEye, tint } from "report/eye.js";
import { watchViews } from "report/viewer.js";
import { showWaveforms } from "report/waveforms.js";

const { channels, columns } = data.panel;
const { offVolts, onVolts, topLevel } = data.pictures;
const { input, intended, rms, dc } = await unpack(data.pictures.arrays);
const shown = rms.map((volts) => ((volts ** 2 - offVolts ** 2) / (onVolts ** 2 - offVolts ** 2)) * topLevel);

/** @param {number[]} dots @returns {number[]} The color for the worst error among them. */
function errorColor(dots) {
  const error = dots.map((dot) => shown[dot] - intended[dot]).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return tint(2 * error);
}

/** @param {number} value @param {number} digits @returns {string} Never "-0.00". */
function fixed(value, digits) {
  return Number(value.toFixed(digits)).toFixed(digits);
}

const canvasOf = (id) => document.getElementById(id);
for (const id of ["source", "input"]) paint(canvasOf(id), data.panel, (dots) => dots.map((dot) => input[dot]));
paint(canvasOf("glass"), data.panel, (dots) => dots.map((dot) => (255 * shown[dot]) / topLevel));
paint(canvasOf("difference"), data.panel, errorColor);

await showEye(canvasOf, data.eye);
const byLevel = data.eye.shimmerByLevel;
if (byLevel)
  addShimmerChart(document.getElementById("shimmer-chart"), [{ label: "Shimmer", color: "#2563eb", byLevel }], 212);

watchViews(({ x, y, channel }) => {
  const column = x * channels + channel;
  const dot = y * columns + column;
  const texts = {
    name: `(${x}, ${y})${channels === 1 ? "" : `, ${["red", "green", "blue"][channel]}`}`,
    rms: `${fixed(rms[dot], 4)} V`,
    dc: `${fixed(1000 * dc[dot], 2)} mV`,
    shown: fixed(shown[dot], 2),
    intended: `${Number(intended[dot].toFixed(2))} of ${topLevel}`,
  };
  for (const [name, text] of Object.entries(texts)) document.getElementById(`pixel-${name}`).textContent = text;
  showWaveforms(column, y);
});

const { levels, ideal, measured } = data.grayCurve;
const points = { show: true, size: topLevel > 63 ? 3 : 7, fill: "#2563eb" };
addChart(
  document.getElementById("gray-curve"),
  {
    x: { label: "Level", incrs: [1, 2, 4, 8, 16, 32, 64, 128] },
    y: { label: "RMS, V" },
    series: [
      { label: "Level" },
      { label: "Intended", stroke: "#94a3b8", width: 2, points: { show: false } },
      { label: "On the glass", stroke: "#2563eb", paths: () => null, points },
    ],
  },
  [levels, ideal, measured],
);
