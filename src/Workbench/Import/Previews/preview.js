// An import's result, from PreviewData. Several districts are told apart by colour; within a single one, its cabinets are.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933"];
const STREET_COLOUR = "#ccd3d9";
const BLACK = "#000";
const STREET_WIDTH_METRES = 5;
const BAY_RADIUS_METRES = 2.2;
const LEAST_RADIUS_PIXELS = 1.6;
const MOST_RADIUS_PIXELS = 10;
const RING_GAP_PIXELS = 6;
const RING_WIDTH_PIXELS = 2;

const colouredBy = data.districts.length > 1 ? "district" : "cabinet";
const placesByColour = groupPlaces();
const setAsidePlaces = data.setAside.map((row) => row.at);
const rows = [...data.placed.map(describePlaced), ...data.setAside.map(describeSetAside)];
let chosen = null;
const view = new View(data.placed.map((bay) => bay.at), paint, chooseNearest);

function groupPlaces() {
  const groups = new Map();
  for (const bay of data.placed) {
    const group = bay[colouredBy];
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group).push(bay.at);
  }
  return [...groups.values()];
}

function describePlaced(bay) {
  const about = [whereabouts(bay), `District ${data.districts[bay.district]}, cabinet ${bay.cabinet}`];
  return { id: bay.id, label: bay.label, at: bay.at, about };
}

function describeSetAside(row) {
  return { id: row.id, at: row.at, about: [`Set aside: ${row.reason}`] };
}

function paint() {
  const radius = Math.min(MOST_RADIUS_PIXELS, Math.max(LEAST_RADIUS_PIXELS, BAY_RADIUS_METRES * view.scale));
  view.stroke(data.lines, STREET_COLOUR, Math.max(1, STREET_WIDTH_METRES * view.scale));
  new StreetNames(view, rows.map((row) => row.at), radius).write(data.names);
  view.crosses(setAsidePlaces, radius, BLACK);
  for (const [index, places] of placesByColour.entries()) {
    view.dots(places, radius, COLOURS[index % COLOURS.length]);
  }
  if (chosen) view.dots([chosen.at], radius + RING_GAP_PIXELS, null, BLACK, RING_WIDTH_PIXELS);
}

function choose(row) {
  chosen = row;
  if (row) {
    const paragraphs = row.about.map((line) => element("p", {}, line));
    byId("detail").replaceChildren(element("h2", {}, `Bay ${row.id}`), ...paragraphs);
  } else {
    byId("detail").replaceChildren("Click a bay.");
  }
  view.redraw();
}

function chooseNearest(x, y) {
  choose(view.nearest(rows, x, y));
}

function chooseTyped(event) {
  const text = event.target.value.trim();
  const found = rows.find((row) => row.id === text) ?? rows.find((row) => row.label === text);
  if (found) view.show(found.at);
  choose(found);
}

const counted = (items, noun) => `${items.length} ${noun}${items.length === 1 ? "" : "s"}`;
byId("summary").textContent =
  `${counted(data.placed, "bay")} placed in ${counted(data.districts, "district")}; ${data.setAside.length} set aside in this area`;
byId("legend").append(legendEntry("⬤", COLOURS[0], `placed, coloured by ${colouredBy}`), legendEntry("×", BLACK, "set aside"));
byId("find").oninput = chooseTyped;
choose(null);
