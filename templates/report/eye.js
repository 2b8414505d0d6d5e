/** Draws what a person sees, from what report/eye.ts left for the page. */
import { addChart, linesOf } from "report/chart.js";
import { unpack } from "report/data.js";

const PAPER = [241, 243, 246];
const [BLUE, ORANGE] = [
  [37, 99, 235],
  [217, 72, 15],
];
/** The shimmer that gets the full color. */
const STRONG_SHIMMER = 10;
const SLOW_CYCLES_PER_SECOND = 8;
const LIGHT_STEPS = 4095;

const toLight = (share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
const toSrgb = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const SRGB_OF_LIGHT = new Uint8ClampedArray(LIGHT_STEPS + 1).map((_, step) => 255 * toSrgb(step / LIGHT_STEPS));

/** @param {number} share From −1, which is blue, to 1, which is orange. @returns {number[]} */
export function tint(share) {
  const strength = Math.min(1, Math.abs(share));
  return (share < 0 ? BLUE : ORANGE).map((full, index) => PAPER[index] + strength * (full - PAPER[index]));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{ width: number, height: number, channels: number }} size
 * @param {(dots: number[]) => number[]} colorOf Takes the indices of a pixel's R, G and B.
 * @returns {void}
 */
export function paint(canvas, { width, height, channels }, colorOf) {
  const image = new ImageData(width, height);
  image.data.fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const dots = channels === 1 ? [pixel, pixel, pixel] : [3 * pixel, 3 * pixel + 1, 3 * pixel + 2];
    image.data.set(colorOf(dots), 4 * pixel);
  }
  Object.assign(canvas, { width, height }).getContext("2d").putImageData(image, 0, 0);
  canvas.style.setProperty("--pixels", `${width}px`);
}

/** @returns {Float32Array[]} The light of the patch's dots in each cycle: the picture as seen, swinging about its mean. */
function cycleLights({ size, cycles: { count, patch, hz, driveSteps, lagSeconds, offLight } }, { seen, drives }) {
  const dots = patch.columns * patch.rows;
  const lights = Array.from({ length: count }, () => new Float32Array(dots));
  const kept = Math.exp(-1 / hz / lagSeconds);
  for (let dot = 0; dot < dots; dot++) {
    const follow = (state, cycle) => kept * state + ((1 - kept) * drives[cycle * dots + dot]) / driveSteps;
    let state = 0;
    for (let cycle = 0; cycle < count; cycle++) state = follow(state, cycle);
    // One pass from rest gives the state in which every pass starts.
    state /= 1 - kept ** count;
    let sum = 0;
    for (let cycle = 0; cycle < count; cycle++) {
      state = follow(state, cycle);
      lights[cycle][dot] = offLight + (1 - offLight) * Math.min(1, Math.max(0, state));
      sum += lights[cycle][dot];
    }
    const y = patch.top + Math.floor(dot / patch.columns);
    const mean = toLight(seen[y * size.width * size.channels + patch.left + (dot % patch.columns)] / 255);
    for (const light of lights) light[dot] *= (mean * count) / sum;
  }
  return lights;
}

/** Plays the cycles over the still picture that is on `canvas`, at the speed that the page's #speed field says. */
function animate(canvas, eye, arrays) {
  const { channels } = eye.size;
  const { count, patch, hz } = eye.cycles;
  const lights = cycleLights(eye, arrays);
  const context = canvas.getContext("2d");
  const image = context.getImageData(patch.left / channels, patch.top, patch.columns / channels, patch.rows);
  const mixed = new Float32Array(lights[0].length);
  // A screen is slower than the panel. Mixing the cycles of one screen frame keeps the two from beating.
  const draw = (from, to) => {
    mixed.fill(0);
    for (let cycle = Math.floor(from); cycle < to; cycle++) {
      const weight = (LIGHT_STEPS * (Math.min(to, cycle + 1) - Math.max(from, cycle))) / (to - from);
      const light = lights[cycle % count];
      for (let dot = 0; dot < mixed.length; dot++) mixed[dot] += weight * light[dot];
    }
    for (let pixel = 0; pixel < mixed.length / channels; pixel++) {
      for (let color = 0; color < 3; color++) {
        const light = mixed[pixel * channels + (color % channels)];
        image.data[4 * pixel + color] = SRGB_OF_LIGHT[Math.min(LIGHT_STEPS, Math.round(light))];
      }
    }
    context.putImageData(image, patch.left / channels, patch.top);
  };
  const speed = document.getElementById("speed");
  let [position, before, isInView] = [0, 0, false];
  new IntersectionObserver((changes) => {
    isInView = changes.at(-1).isIntersecting;
  }).observe(canvas);
  const tick = (now) => {
    const rate = { real: hz, slow: SLOW_CYCLES_PER_SECOND, paused: 0 }[speed.value];
    const passed = Math.min(count, (rate * (now - before)) / 1000);
    if (isInView && passed > 0) draw(position, position + passed);
    [position, before] = [(position + passed) % count, now];
    requestAnimationFrame(tick);
  };
  draw(0, 1);
  requestAnimationFrame(tick);
}

/** @param {(name: string) => HTMLCanvasElement} canvasOf @param {object} eye @returns {Promise<void>} */
export async function showEye(canvasOf, eye) {
  if (!eye.arrays) return;
  const arrays = await unpack(eye.arrays);
  const { seen, levels, shadow } = arrays;
  const { size, shimmerByLevel } = eye;
  const strongest = (shares) => shares.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  // Shimmer below the threshold of sight stays blank, and above it the color follows the logarithm.
  const shimmerShare = (dot) => Math.log(Math.max(1, shimmerByLevel?.[levels[dot]] ?? 0)) / Math.log(STRONG_SHIMMER);
  for (const name of ["seen", "cycles"]) paint(canvasOf(name), size, (dots) => dots.map((dot) => seen[dot]));
  paint(canvasOf("shimmer"), size, (dots) => tint(strongest(dots.map(shimmerShare))));
  paint(canvasOf("shadow"), size, (dots) => tint(strongest(dots.map((dot) => (shadow[dot] - 128) / 127))));
  if (eye.cycles) animate(canvasOf("cycles"), eye, arrays);
}

/**
 * Plots each design's shimmer against its gray, beside the threshold of sight.
 * @param {HTMLElement} parent
 * @param {{ label: string, color: string, byLevel: number[] }[]} curves
 * @param {number} height
 * @returns {void}
 */
export function addShimmerChart(parent, curves, height) {
  const tops = new Set(curves.map(({ byLevel }) => byLevel.length - 1));
  const place = (level, { byLevel }) => (tops.size > 1 ? (100 * level) / (byLevel.length - 1) : level);
  const points = curves.map((curve) => new Map(curve.byLevel.map((value, level) => [place(level, curve), value])));
  const places = [...new Set(points.flatMap((byPlace) => [...byPlace.keys()]))].sort((a, b) => a - b);
  const label = tops.size > 1 ? "Gray, % on" : "Level";
  const series = [
    { label },
    ...linesOf(curves),
    { label: "Just visible", stroke: "#94a3b8", dash: [6, 4], points: { show: false } },
  ];
  const values = points.map((byPlace) => places.map((at) => byPlace.get(at) ?? null));
  const x = { label, incrs: [1, 2, 5, 10, 20, 50, 100] };
  addChart(parent, { height, x, y: { label: "Shimmer" }, series }, [places, ...values, places.map(() => 1)]);
}

if (matchMedia("(prefers-reduced-motion: reduce)").matches) document.getElementById("speed").value = "paused";
