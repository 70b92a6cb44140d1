// The live map. Price is told by lightness as well as hue, and every other state by shape.
const RAMP = ["#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"];
const PARTS = {
  base: "Base rate", demandNow: "Demand now", demandAverage: "Demand, averaged", envelope: "Envelope", steering: "Steering",
  trim: "Trim", cap: "Cap", freeHours: "Free hours", fixedRate: "Fixed rate", local: "Hold, override or clock at the cabinet",
};
const money = (minor) => (minor < 0 ? "−" : "") + data.symbol + (Math.abs(minor) / 10 ** data.decimals).toFixed(data.decimals);
const streets = data.streets.map((ends) => ends.map((point) => data.points[point]));
const neighbour = new Map(data.streets.flatMap(([from, to]) => [[from, to], [to, from]]));
const baysAt = data.points.map(() => []);

// Bays that share a point are drawn side by side across the street.
function beside(point, metres) {
  const [[x, y], [nextX, nextY]] = [data.points[point], data.points[neighbour.get(point)]];
  const angle = (Math.atan2(nextY - y, nextX - x) + Math.PI) % Math.PI;
  return [x - Math.sin(angle) * metres, y + Math.cos(angle) * metres];
}

const bays = data.bays.map(([id, point, cabinet], index) => {
  const bay = { kind: "bay", id, index, point, cabinet };
  const twins = baysAt[point].push(bay) - 1;
  return Object.assign(bay, { at: beside(point, 5.5 * Math.ceil(twins / 2) * (twins % 2 ? -1 : 1)) });
});
const cabinets = data.cabinets.map((id, index) => {
  const own = bays.filter((bay) => bay.cabinet === index);
  return { kind: "cabinet", id, index, at: beside(own[own.length >> 1].point, 15) };
});

let live = { bays: bays.map(() => "unknown"), leaders: [], severities: [] };
let chosen = null;
let [lowest, band] = [0, data.step];
const view = new View([...data.points, ...cabinets.map(({ at }) => at)], paint, (x, y) => choose(view.nearest([...bays, ...cabinets], x, y)));
const steering = element("input", { type: "checkbox", checked: true, onchange: () => view.redraw() });
byId("legend").after(element("p", {}, element("label", {}, steering, " Show where drivers are steered")));

const shadeOf = (price) => Math.min(RAMP.length - 1, Math.floor((price - lowest) / band));
const placesOf = (test) => bays.filter(({ index }) => test(live.bays[index])).map(({ at }) => at);
const targetOf = (point) => baysAt[live.leaders[point]]?.find(({ index }) => Number.isFinite(live.bays[index]));

// A bow, so that it shows beside a straight street.
function bow(point) {
  const [[x, y], [toX, toY]] = [data.points[point], data.points[live.leaders[point]]];
  const lift = Math.min(0.3, 25 / (Math.hypot(toX - x, toY - y) || 1));
  return [0, 0.15, 0.35, 0.5, 0.65, 0.85, 1].map((t) => {
    const side = 4 * t * (1 - t) * lift;
    return [x + (toX - x) * t - (toY - y) * side, y + (toY - y) * t + (toX - x) * side];
  });
}

function paint() {
  const radius = Math.min(14, Math.max(2.2, 2.7 * view.scale));
  const steered = live.leaders.flatMap((leader, point) => (leader === null || leader === point ? [] : [point]));
  view.stroke(streets, "#d9dee2", Math.max(2, 9 * view.scale));
  if (steering.checked) view.stroke(steered.map(bow), "#0b6fa455", 1);
  view.crosses(placesOf((bay) => bay === "taken"), radius * 0.55, "#78838c");
  view.dots(placesOf((bay) => bay === "closed"), radius * 0.5, "#000");
  view.dots(placesOf((bay) => bay === "unknown"), radius * 0.8, "#fff", "#a32d00");
  RAMP.forEach((colour, shade) => view.dots(placesOf((bay) => Number.isFinite(bay) && shadeOf(bay) === shade), radius, colour, "#0007", 0.6));
  Object.assign(view.pen, { textAlign: "center", textBaseline: "middle" });
  for (const { index, at } of cabinets) {
    const isWell = (live.severities[index] ?? "ok") === "ok";
    Object.assign(view.pen, { font: `bold ${isWell ? 6 + 1.4 * radius : 24}px sans-serif`, fillStyle: isWell ? "#56626c" : "#c43c00" });
    view.pen.fillText(isWell ? "■" : "▲", ...view.toScreen(at));
  }
  if (chosen?.kind === "bay" && steered.includes(chosen.point)) view.stroke([bow(chosen.point)], "#0b6fa4", 3);
  if (chosen) view.dots([chosen.at], radius + 6, null, "#000", 2);
}

const link = (thing, label = thing.id) => element("button", { onclick: () => (view.show(thing.at), choose(thing)) }, label);
const table = (rows) => element("table", {}, ...rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, `${cell}`)))));

function describeBay(bay, { state, price, parts }) {
  const target = targetOf(bay.point);
  return [
    element("h2", {}, `Bay ${bay.id}: ${price === null ? state : `${money(price)} an hour`}`),
    table(Object.entries(parts).map(([part, amount]) => [PARTS[part] ?? part, money(amount)])),
    target && target.point !== bay.point ? element("p", {}, "Drivers who want it are steered to bay ", link(target)) : "",
    element("p", {}, "Cabinet ", link(cabinets[bay.cabinet])),
  ];
}

function describeCabinet(cabinet, { status, troubles, display, health }) {
  return [
    element("h2", {}, `Cabinet ${cabinet.id}: ${status ?? "unheard"}`),
    display.length ? element("pre", { title: "Rebuilt from the prices that it publishes" }, display.join("\n")) : "",
    ...troubles.map((trouble) => element("p", { className: "alarm" }, trouble)),
    table(Object.entries(health ?? {}).filter(([name]) => name !== "faults")),
  ];
}

// Replacing what has not changed would swallow a click that is under way.
function fill(id, children) {
  const fresh = element("div", {}, ...children);
  if (!fresh.isEqualNode(byId(id).firstChild)) byId(id).replaceChildren(fresh);
}

async function choose(thing) {
  chosen = thing;
  view.redraw();
  const answer = thing && (await (await fetch(`${thing.kind}/${thing.index}`)).json());
  if (chosen === thing) fill("detail", thing ? (thing.kind === "bay" ? describeBay : describeCabinet)(thing, answer) : ["Click a bay or a cabinet."]);
}

function summarise() {
  const prices = live.bays.filter(Number.isFinite).sort((one, other) => one - other);
  const troubled = cabinets.filter(({ index }) => live.severities[index] !== "ok");

  // The top shade takes the dearest twentieth, so that one outlier does not flatten the rest.
  lowest = prices[0] ?? 0;
  band = data.step * Math.max(1, Math.ceil(((prices[Math.floor(prices.length * 0.95)] ?? 0) - lowest) / (RAMP.length - 1) / data.step));
  byId("summary").className = live.trouble ? "alarm" : "";
  byId("summary").textContent = live.trouble
    ? `Out of date: ${live.trouble}`
    : `${prices.length} of ${bays.length} bays free; ${troubled.length} of ${cabinets.length} cabinets in trouble`;
  fill("legend", [
    ...RAMP.map((colour, shade) => legendEntry("⬤", colour, money(lowest + shade * band) + (band > data.step || shade === RAMP.length - 1 ? "+" : ""))),
    legendEntry("×", "#78838c", "taken"), legendEntry("•", "#000", "closed"), legendEntry("○", "#a32d00", "unknown"),
    legendEntry("■", "#56626c", "cabinet"), legendEntry("▲", "#c43c00", "in trouble"),
  ]);
  fill("list", troubled.slice(0, 30).map((cabinet) => link(cabinet, `▲ ${cabinet.id}`)));
}

async function poll() {
  try {
    live = await (await fetch("live")).json();
    await choose(chosen);
  } catch {
    live.trouble = "kerbside is no longer serving this map";
  }
  summarise();
  setTimeout(poll, 1000);
}

byId("find").oninput = ({ target }) => {
  const found = [...bays, ...cabinets].find(({ id }) => id === target.value.trim());
  if (found) link(found).click();
};
poll();
