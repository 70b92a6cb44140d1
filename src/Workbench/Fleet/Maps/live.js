// The live map: polls the server, and keeps the drawing and the panel up to date.
const POLL_MILLISECONDS = 1000;

let live = { bays: bays.map(() => "unknown"), leaders: [], severities: [] };
let priceScale = new PriceScale([]);
let chosen = null;

const placesInSight = [...data.points, ...cabinets.map((cabinet) => cabinet.at)];
const view = new View(placesInSight, paint, (x, y) => choose(view.nearest(baysAndCabinets, x, y)));
const panel = new Panel(goTo);
const steeringBox = element("input", { type: "checkbox", checked: true, onchange: () => view.redraw() });

function paint() {
  const drawing = new Drawing(view, live);
  drawing.drawStreets();
  if (steeringBox.checked) drawing.drawSteering();
  drawing.drawBays(priceScale);
  drawing.drawCabinets();
  if (chosen) drawing.highlight(chosen);
}

async function fetchJson(path) {
  const response = await fetch(path);
  return response.json();
}

function steeredFrom(bay) {
  const leader = live.leaders[bay.point] ?? bay.point;
  if (leader === bay.point) return null;

  return baysAt[leader].find(({ index }) => Number.isFinite(live.bays[index]));
}

async function choose(thing) {
  chosen = thing;
  view.redraw();
  if (!thing) {
    panel.showHint();
    return;
  }

  const detail = await fetchJson(`${thing.kind}/${thing.index}`);
  if (chosen !== thing) return;

  if (thing.kind === "bay") panel.showBay(thing, detail, steeredFrom(thing));
  else panel.showCabinet(thing, detail);
}

function goTo(thing) {
  view.show(thing.at);
  choose(thing);
}

function find(id) {
  const found = baysAndCabinets.find((thing) => thing.id === id);
  if (found) goTo(found);
}

async function poll() {
  try {
    live = await fetchJson("live");
    priceScale = new PriceScale(live.bays.filter(Number.isFinite));
    await choose(chosen);
  } catch {
    live.trouble = "kerbside is no longer serving this map";
  }
  panel.showSummary(live);
  panel.showLegend(priceScale);
  setTimeout(poll, POLL_MILLISECONDS);
}

byId("legend").after(element("p", {}, element("label", {}, steeringBox, " Show where drivers are steered")));
byId("find").oninput = ({ target }) => find(target.value.trim());
poll();
