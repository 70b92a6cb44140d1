// An import's result. Several districts are told apart by colour; within a single one, its cabinets are.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933"];
const groups = new Map();
const placed = data.placed.map(([id, at, district, cabinet]) => {
  const group = data.districts.length > 1 ? district : cabinet;
  if (!groups.has(group)) groups.set(group, []);
  groups.get(group).push(at);
  return { id, at, about: `District ${data.districts[district]}, cabinet ${cabinet}` };
});
const setAside = data.setAside.map(([id, at, reason]) => ({ id, at, about: `Set aside: ${reason}` }));
const rows = [...placed, ...setAside];
let chosen = null;
const view = new View(placed.map(({ at }) => at), paint, (x, y) => choose(view.nearest(rows, x, y)));

function paint() {
  const radius = Math.min(10, Math.max(1.6, 2.2 * view.scale));
  view.stroke(data.lines, "#ccd3d9", Math.max(1, 5 * view.scale));
  view.crosses(setAside.map(({ at }) => at), radius, "#000");
  [...groups.values()].forEach((places, i) => view.dots(places, radius, COLOURS[i % COLOURS.length]));
  if (chosen) view.dots([chosen.at], radius + 6, null, "#000", 2);
}

function choose(row) {
  chosen = row;
  byId("detail").replaceChildren(...(row ? [element("h2", {}, `Bay ${row.id}`), element("p", {}, row.about)] : ["Click a bay."]));
  view.redraw();
}

byId("summary").textContent = `${placed.length} bays placed in ${data.districts.length} district(s); ${setAside.length} set aside in this area`;
byId("legend").append(
  legendEntry("⬤", COLOURS[0], `placed, coloured by ${data.districts.length > 1 ? "district" : "cabinet"}`),
  legendEntry("×", "#000", "set aside"));
byId("find").oninput = ({ target }) => {
  const found = rows.find(({ id }) => id === target.value.trim());
  if (found) view.show(found.at);
  choose(found);
};
choose(null);
