import { data } from "report/data.js";

const { width, height } = data.panel;
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const views = [...document.querySelectorAll(".view")];
const fields = ["x", "y", "channel", "zoom"].map((id) => document.getElementById(id));
const [xField, yField, channelField, zoomField] = fields;

/** @returns {{ x: number, y: number, channel: number }} */
function chosenDot() {
  const within = (field, size) => Math.min(size - 1, Math.max(0, Math.round(Number(field.value))));
  return { x: within(xField, width), y: within(yField, height), channel: channelField.selectedIndex };
}

/** @param {HTMLElement} view @returns {void} */
function centerOnMarker(view) {
  const { offsetLeft, offsetTop, offsetWidth } = view.querySelector(".marker");
  view.scrollTo(offsetLeft + (offsetWidth - view.clientWidth) / 2, offsetTop + (offsetWidth - view.clientHeight) / 2);
}

/**
 * Keeps the views' zoom, scrolling and marker in step.
 * @param {(dot: { x: number, y: number, channel: number }) => void} onChoice
 * @returns {void}
 */
export function watchViews(onChoice) {
  const { style } = document.querySelector(".views");
  const update = (recenter) => {
    const dot = chosenDot();
    const properties = { x: dot.x, y: dot.y, width, height, zoom: 2 ** zoomField.value };
    for (const [name, value] of Object.entries(properties)) style.setProperty(`--${name}`, value);
    if (recenter) views.forEach(centerOnMarker);
    onChoice(dot);
  };
  const choose = (x, y, recenter) => {
    [xField.value, yField.value] = [x, y];
    const dot = chosenDot();
    [xField.value, yField.value] = [dot.x, dot.y];
    update(recenter);
  };
  for (const field of fields) field.addEventListener("input", () => update(true));
  for (const view of views) {
    const canvas = view.querySelector("canvas");
    canvas.addEventListener("click", ({ clientX, clientY }) => {
      const box = canvas.getBoundingClientRect();
      const [across, down] = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
      choose(Math.floor(across * width), Math.floor(down * height), false);
    });
    view.addEventListener("keydown", (event) => {
      const [right, down] = KEYS[event.key] ?? [];
      if (right === undefined) return;
      event.preventDefault();
      choose(chosenDot().x + right, chosenDot().y + down, true);
    });
    new ResizeObserver(() => centerOnMarker(view)).observe(view);
    view.addEventListener("scroll", () => {
      for (const other of views) if (other !== view) other.scrollTo(view.scrollLeft, view.scrollTop);
    });
  }
  choose(width >> 1, height >> 1, true);
}
