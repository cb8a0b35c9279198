// The page of `cgc plot explore`. Times count from the start of the network.
"use strict";

/**
 * @typedef {{name: string, x: number, y: number, size: number, colour: string, facts: string[]}} Vertex
 * @typedef {{u: number, v: number, start: number, end: number, layer: number, arc: boolean}} Contact
 * @typedef {{title: string, start: number, span: number, dates: boolean, zone: string,
 *   offsets: number[][], layers: {name: string, colour: string}[], nodes: Vertex[],
 *   contacts: number[][]}} Data
 */

const ROW = 14;
const AXIS = 20;
const GUTTER = 130;
const MOST_LINKS = 5000;
const LENGTHS = [1, 5, 15, 60, 300, 900, 3600, 10800, 21600, 86400, 604800];

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {Data} */
const data = JSON.parse(element("data").textContent ?? "");
/** @type {Contact[]} */
const contacts = data.contacts.map(([u, v, start, length, layer, arc]) => ({
  u, v, start, end: start + length, layer, arc: arc === 1,
}));
const slider = /** @type {HTMLInputElement} */ (element("slider"));
const windowChoice = /** @type {HTMLSelectElement} */ (element("window"));
const shown = data.layers.map(() => true);
const view = { from: 0, to: data.span };
/** @type {Contact[][]} */
let rows = [];
/** @type {number[][]} */
let curves = [];
let timer = 0;

const now = () => Number(slider.value);
/** An instant lasts a second. @param {Contact} c */
const endOf = (c) => Math.max(c.end, c.start + 1);
/** @param {Contact} c */
const pairText = (c) => `${data.nodes[c.u].name} ${c.arc ? "→" : "–"} ${data.nodes[c.v].name}`;
/** @param {number} time */
const clockAt = (time) => data.start + time + (data.offsets.find(([end]) => time < end)?.[1] ?? 0);

/** @param {number} time */
function timeText(time) {
  if (!data.dates) return String(data.start + time);
  return new Date(clockAt(time) * 1000).toISOString().slice(0, 19).replace("T", " ");
}

/** @param {number} length */
function lengthText(length) {
  if (!data.dates) return `${length} time unit${length === 1 ? "" : "s"}`;
  const [size, unit] = length >= 86400 ? [86400, "d"] : length >= 3600 ? [3600, "h"] : length >= 60 ? [60, "min"] : [1, "s"];
  return `${length / size} ${unit}`;
}

/** @param {number} least */
function roundLength(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  const plain = [1, 2, 5, 10].map((n) => n * power).find((n) => n >= least) ?? least;
  return data.dates ? (LENGTHS.find((n) => n >= least) ?? Math.ceil(least / 604800) * 604800) : plain;
}

/** @param {Contact} c */
function contactText(c) {
  const times = c.start === c.end ? timeText(c.start) : `${timeText(c.start)} to ${timeText(c.end)}`;
  return `${pairText(c)}\n${times}\n${data.layers[c.layer].name}`;
}

/** @param {MouseEvent} event @param {string} text */
function showTip(event, text) {
  const tip = element("tip");
  tip.hidden = !text;
  tip.textContent = text;
  tip.style.left = `${Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 4)}px`;
  tip.style.top = `${Math.min(event.clientY + 12, innerHeight - tip.offsetHeight - 4)}px`;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {string} [tip] */
function svg(tag, attributes, tip = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.dataset.tip = tip;
  return made;
}

function placeNodes() {
  const xs = data.nodes.map((node) => node.x);
  const ys = data.nodes.map((node) => node.y);
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = 860 / (Math.max(right - left, high - low) || 1);
  const radius = Math.min(14, 75 / Math.sqrt(data.nodes.length));
  for (const node of data.nodes) {
    node.x = 500 + (node.x - (left + right) / 2) * scale;
    node.y = 500 - (node.y - (low + high) / 2) * scale;
    node.size *= radius;
    const tip = [node.name, ...node.facts].join("\n");
    element("nodes").append(svg("circle", { cx: node.x, cy: node.y, r: node.size, fill: node.colour }, tip));
    if (data.nodes.length > 40) continue;
    const label = svg("text", { x: node.x, y: node.y - node.size - 6, "text-anchor": "middle", "font-size": 20 });
    label.textContent = node.name;
    element("nodes").append(label);
  }
}

/** @param {Contact} c */
function linkLine(c) {
  const [from, to] = [data.nodes[c.u], data.nodes[c.v]];
  const short = c.arc ? to.size / (Math.hypot(to.x - from.x, to.y - from.y) || 1) : 0;
  const [x2, y2] = [to.x + (from.x - to.x) * short, to.y + (from.y - to.y) * short];
  const ends = { x1: from.x, y1: from.y, x2, y2, "marker-end": c.arc ? "url(#head)" : "none" };
  return svg("line", { ...ends, stroke: data.layers[c.layer].colour, "data-pair": pairText(c) }, contactText(c));
}

function drawNetwork() {
  const [from, to] = [now(), now() + Number(windowChoice.value)];
  const active = contacts.filter((c) => shown[c.layer] && c.start < to && from < endOf(c));
  const links = [...new Map(active.map((c) => [`${c.u} ${c.v} ${c.layer} ${c.arc}`, c])).values()];
  element("links").replaceChildren(...links.slice(0, MOST_LINKS).map(linkLine));
  element("clock").textContent = timeText(from) + (data.dates ? ` (${data.zone})` : "");
  const cut = links.length > MOST_LINKS ? `; ${MOST_LINKS} are drawn` : "";
  element("active").textContent = `Active links: ${links.length}${cut}`;
}

/** Clears a canvas at its present size. @param {string} id */
function freshCanvas(id) {
  const canvas = /** @type {HTMLCanvasElement} */ (element(id));
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  return { pen, width, height };
}

// Round stretches, or a daily meeting would seem to wax and wane.
const BIN = roundLength(data.span / (data.dates && data.span > 20 * 86400 ? 120 : 800));
const BIN_SHIFT = ((clockAt(0) % BIN) + BIN) % BIN;

/** The mean number of active contacts in each stretch, for each layer. */
function measureActivity() {
  const count = Math.ceil((data.span + BIN_SHIFT) / BIN);
  curves = data.layers.map(() => new Array(count).fill(0));
  for (const c of contacts.filter((c) => shown[c.layer])) {
    const [from, to] = [Math.max(c.start + BIN_SHIFT, 0) / BIN, Math.min((endOf(c) + BIN_SHIFT) / BIN, count)];
    for (let bin = Math.floor(from); bin < to; bin++)
      curves[c.layer][bin] += Math.min(to, bin + 1) - Math.max(from, bin);
  }
}

function drawActivity() {
  const { pen, width, height } = freshCanvas("activity");
  const totals = curves[0].map((_, bin) => curves.reduce((sum, curve) => sum + curve[bin], 0));
  const peak = Math.max(...totals);
  element("peak").textContent = `Active contacts over time (mean over each ${lengthText(BIN)}, up to ${Number(peak.toPrecision(3))})`;
  pen.fillStyle = "#f0f0f0";
  pen.fillRect((view.from / data.span) * width, 0, ((view.to - view.from) / data.span) * width, height);
  const step = (width * BIN) / data.span;
  totals.forEach((_, bin) => {
    let top = height;
    curves.forEach((curve, layer) => {
      const tall = (curve[bin] / (peak || 1)) * (height - 4);
      pen.fillStyle = data.layers[layer].colour;
      if (tall) pen.fillRect((bin - BIN_SHIFT / BIN) * step, (top -= tall), step + 0.5, tall);
    });
  });
  pen.fillStyle = "#000";
  pen.fillRect((now() / data.span) * (width - 1), 0, 1.5, height);
}

function listRows() {
  /** @type {Map<string, Contact[]>} */
  const pairs = new Map();
  for (const c of contacts.filter((c) => shown[c.layer])) {
    const key = `${c.u} ${c.v} ${c.arc}`;
    if (!pairs.get(key)?.push(c)) pairs.set(key, [c]);
  }
  rows = [...pairs.values()].sort(([a], [b]) => a.u - b.u || a.v - b.v);
}

/** @param {number} x */
const timeAtX = (x) => view.from + ((x - GUTTER) / (element("timeline").clientWidth - GUTTER)) * (view.to - view.from);

function drawTimeline() {
  const { pen, width, height } = freshCanvas("timeline");
  element("filler").style.height = `${Math.max(rows.length * ROW + AXIS + ROW - height, 0)}px`;
  /** @param {number} time */
  const xOf = (time) => GUTTER + ((time - view.from) / (view.to - view.from)) * (width - GUTTER);
  const step = roundLength(((view.to - view.from) * 110) / Math.max(width - GUTTER, 110));
  const first = Math.floor(view.from);
  for (let time = first + ((step - (clockAt(first) % step)) % step); time <= view.to; time += step) {
    pen.fillStyle = "#e3e3e3";
    pen.fillRect(xOf(time), AXIS, 1, height);
    pen.fillStyle = "#666";
    const [from, to] = !data.dates ? [0, 99] : step >= 86400 ? [0, 10] : step >= 60 ? [5, 16] : [11, 19];
    pen.fillText(timeText(time).slice(from, to), xOf(time), 13);
  }
  const top = Math.floor(element("rows").scrollTop / ROW);
  rows.slice(top, top + Math.ceil(height / ROW)).forEach((row, i) => {
    const y = AXIS + i * ROW;
    pen.fillStyle = "#222";
    pen.fillText(pairText(row[0]), 4, y + 10, GUTTER - 10);
    for (const c of row.filter((c) => endOf(c) > view.from && c.start <= view.to)) {
      const left = Math.max(xOf(c.start), GUTTER);
      pen.fillStyle = data.layers[c.layer].colour;
      pen.fillRect(left, y + 2, Math.max(Math.min(xOf(c.end), width) - left, 1.5), ROW - 4);
    }
  });
  pen.fillStyle = "#000";
  if (now() >= view.from) pen.fillRect(xOf(now()), AXIS, 1.5, height);
}

function draw() {
  drawNetwork();
  drawActivity();
  drawTimeline();
}

function refresh() {
  measureActivity();
  listRows();
  draw();
}

/** @param {number} from @param {number} length */
function setView(from, length) {
  length = Math.min(Math.max(length, Math.min(10, data.span)), data.span);
  view.from = Math.min(Math.max(from, 0), data.span - length);
  view.to = view.from + length;
  drawActivity();
  drawTimeline();
}

/** @param {number} factor @param {number} around */
const zoom = (factor, around) => setView(around - (around - view.from) * factor, (view.to - view.from) * factor);

/** Plays through the stretch that the timeline shows. */
function togglePlay() {
  clearInterval(timer);
  if (!timer && (now() < view.from || now() >= Math.floor(view.to))) slider.value = String(Math.ceil(view.from));
  timer = timer ? 0 : window.setInterval(() => {
    slider.value = String(now() + Math.ceil((view.to - view.from) / 600));
    draw();
    if (now() >= Math.floor(view.to)) togglePlay();
  }, Math.max(50, 12000 / (view.to - view.from)));
  element("play").textContent = timer ? "Pause" : "Play";
}

/** @param {PointerEvent} event */
function pointAtTimeline(event) {
  if (event.buttons) setView(view.from - (timeAtX(event.movementX) - timeAtX(0)), view.to - view.from);
  const row = rows[Math.floor(element("rows").scrollTop / ROW) + Math.floor((event.offsetY - AXIS) / ROW)];
  const [from, to] = [timeAtX(event.offsetX - 3), timeAtX(event.offsetX + 3)];
  const found = row?.find((c) => c.start <= to && from <= c.end);
  showTip(event, !row || event.offsetY < AXIS ? "" : event.offsetX < GUTTER ? pairText(row[0]) : found ? contactText(found) : "");
}

function addControls() {
  for (const layer of [...new Set(contacts.map((c) => c.layer))].sort((a, b) => a - b)) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
    box.style.accentColor = data.layers[layer].colour;
    box.onchange = () => {
      shown[layer] = box.checked;
      refresh();
    };
    const label = document.createElement("label");
    label.append(box, data.layers[layer].name);
    element("layers").append(label);
  }
  for (const length of new Set([1, ...[1000, 100, 10].map((parts) => roundLength(data.span / parts))]))
    windowChoice.add(new Option(length === 1 ? "this moment" : `the next ${lengthText(length)}`, String(length)));
  // A single moment would nearly always miss contacts that are all instants.
  if (contacts.every((c) => c.start === c.end)) windowChoice.selectedIndex = Math.max(windowChoice.length - 2, 0);
  Object.assign(slider, { max: data.span, value: 0 });
}

function listen() {
  slider.oninput = windowChoice.onchange = window.onresize = draw;
  element("play").onclick = togglePlay;
  const focus = () => Math.min(Math.max(now(), view.from), view.to);
  element("zoom-in").onclick = () => zoom(0.5, focus());
  element("zoom-out").onclick = () => zoom(2, focus());
  element("rows").onscroll = drawTimeline;
  element("timeline").onpointermove = pointAtTimeline;
  element("timeline").onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.25 : 0.8, timeAtX(event.offsetX));
  };
  element("activity").onclick = (event) => {
    slider.value = String(Math.round((event.offsetX / element("activity").clientWidth) * data.span));
    draw();
  };
  element("network").onpointermove = (event) => showTip(event, /** @type {SVGElement} */ (event.target).dataset.tip ?? "");
  element("network").onpointerleave = element("timeline").onpointerleave = (event) => showTip(event, "");
}

document.title = element("title").textContent = data.title;
element("summary").textContent = `${data.nodes.length.toLocaleString("en")} nodes, ${contacts.length.toLocaleString("en")} contacts`;
placeNodes();
addControls();
listen();
refresh();
