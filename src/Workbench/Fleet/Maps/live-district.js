// What never changes on the live map: the streets, and where each bay and cabinet is drawn.
const BAY_SPACING_METRES = 5.5;
const CABINET_SETBACK_METRES = 15;

const streets = data.streets.map((ends) => ends.map((point) => data.points[point]));
const neighbourOf = findNeighbours();
const baysAt = data.points.map(() => []);
const bays = placeBays();
const cabinets = data.cabinets.map(placeCabinet);
const baysAndCabinets = [...bays, ...cabinets];

// For each point, one that shares a street with it.
function findNeighbours() {
  const neighbours = new Map();
  for (const [from, to] of data.streets) {
    neighbours.set(from, to);
    neighbours.set(to, from);
  }
  return neighbours;
}

// The place so many metres across the street from a point.
function beside(point, metres) {
  const [east, north] = data.points[point];
  const [nextEast, nextNorth] = data.points[neighbourOf.get(point)];
  const heading = Math.atan2(nextNorth - north, nextEast - east);
  const angle = (heading + Math.PI) % Math.PI;
  return [east - Math.sin(angle) * metres, north + Math.cos(angle) * metres];
}

// Bays that share a point are drawn side by side across the street, to the right and the left in turn.
function placeBays() {
  const placed = [];
  for (const [id, point, cabinet] of data.bays) {
    const earlierBays = baysAt[point].length;
    const side = earlierBays % 2 === 0 ? 1 : -1;
    const at = beside(point, side * BAY_SPACING_METRES * Math.ceil(earlierBays / 2));
    const bay = { kind: "bay", id, index: placed.length, point, cabinet, at };
    baysAt[point].push(bay);
    placed.push(bay);
  }
  return placed;
}

function placeCabinet(id, index) {
  const ownBays = bays.filter((bay) => bay.cabinet === index);
  const middleBay = ownBays[Math.floor(ownBays.length / 2)];
  return { kind: "cabinet", id, index, at: beside(middleBay.point, CABINET_SETBACK_METRES) };
}
