import uPlot from "uplot";

const FONT = "12px system-ui, sans-serif";
const RULE = { stroke: "#e8ebf0", width: 1 };
const AXIS = { stroke: "#5b6575", font: FONT, labelFont: FONT, labelSize: 20, grid: RULE, ticks: RULE };

/**
 * Later curves are thinner, so that one which lies on an earlier one does not hide it.
 * @param {{ label: string, color: string }[]} curves
 * @returns {uPlot.Series[]}
 */
export function linesOf(curves) {
  const widthOf = (index) => 1.5 + Math.min(1.5, 5 / curves.length) * (curves.length - 1 - index);
  return curves.map(({ label, color }, index) => ({ label, stroke: color, width: widthOf(index), spanGaps: true }));
}

/**
 * A chart that is always as wide as `parent`.
 * @param {HTMLElement} parent
 * @param {Partial<uPlot.Options> & { x?: uPlot.Axis, y?: uPlot.Axis }} options
 * @param {uPlot.AlignedData} values
 * @returns {uPlot}
 */
export function addChart(parent, { x, y, height = 260, ...options }, values) {
  const axes = [
    { ...AXIS, size: 30, ...x },
    { ...AXIS, size: 46, ...y },
  ];
  const size = () => ({ width: parent.clientWidth, height });
  const chart = new uPlot({ ...size(), scales: { x: { time: false } }, axes, ...options }, values, parent);
  new ResizeObserver(() => chart.setSize(size())).observe(parent);
  return chart;
}
