// The panel beside the live map: a summary, the legend, the cabinets in trouble, and whatever is chosen.
class Panel {
  static #MOST_TROUBLED_LISTED = 30;
  static #PART_NAMES = {
    base: "Base rate",
    demandNow: "Demand now",
    demandAverage: "Demand, averaged",
    turnover: "Turnover",
    envelope: "Envelope",
    steering: "Steering",
    trim: "Trim",
    balance: "Balance",
    cap: "Cap",
    freeHours: "Free hours",
    fixedRate: "Fixed rate",
    local: "Hold, override or clock at the cabinet",
  };

  #goTo;

  // goTo(thing) is called when the button for a bay or a cabinet is pressed.
  constructor(goTo) {
    this.#goTo = goTo;
  }

  showSummary(live) {
    const freeCount = live.bays.filter(Number.isFinite).length;
    const troubled = cabinets.filter(({ index }) => live.severities[index] !== "ok");
    const counts = `${freeCount} of ${bays.length} bays free; ${troubled.length} of ${cabinets.length} cabinets in trouble`;
    byId("summary").className = live.trouble ? "alarm" : "";
    byId("summary").textContent = live.trouble ? `Out of date: ${live.trouble}` : counts;

    const listed = troubled.slice(0, Panel.#MOST_TROUBLED_LISTED);
    Panel.#fill("list", listed.map((cabinet) => this.#button(cabinet, `${MARKS.troubled.symbol} ${cabinet.id}`)));
  }

  showLegend(priceScale) {
    const entries = [];
    for (const [shade, colour] of PRICE_COLOURS.entries()) {
      const suffix = priceScale.coversSeveralPrices(shade) ? "+" : "";
      entries.push(legendEntry("⬤", colour, Panel.#money(priceScale.lowestPriceOf(shade)) + suffix));
    }
    for (const { symbol, colour, label } of Object.values(MARKS)) entries.push(legendEntry(symbol, colour, label));
    Panel.#fill("legend", entries);
  }

  showHint() {
    Panel.#fill("detail", ["Click a bay or a cabinet."]);
  }

  // steeredTo: the free bay to which its drivers are steered, if that is elsewhere.
  showBay(bay, { state, price, parts }, steeredTo) {
    const offer = price === null ? state : `${Panel.#money(price)} an hour`;
    const rows = Object.entries(parts).map(([part, amount]) => [Panel.#PART_NAMES[part] ?? part, Panel.#money(amount)]);
    const children = [element("h2", {}, `Bay ${bay.id}: ${offer}`), Panel.#table(rows)];
    if (steeredTo) children.push(element("p", {}, "Drivers who want it are steered to bay ", this.#button(steeredTo)));
    children.push(element("p", {}, "Cabinet ", this.#button(cabinets[bay.cabinet])));
    Panel.#fill("detail", children);
  }

  showCabinet(cabinet, { status, troubles, display, health }) {
    const children = [element("h2", {}, `Cabinet ${cabinet.id}: ${status ?? "unheard"}`)];
    if (display.length > 0) {
      children.push(element("pre", { title: "Rebuilt from the prices that it publishes" }, display.join("\n")));
    }
    for (const trouble of troubles) children.push(element("p", { className: "alarm" }, trouble));
    const figures = Object.entries(health ?? {}).filter(([name]) => name !== "faults");
    children.push(Panel.#table(figures));
    Panel.#fill("detail", children);
  }

  #button(thing, label = thing.id) {
    return element("button", { onclick: () => this.#goTo(thing) }, label);
  }

  static #money(minorUnits) {
    const sign = minorUnits < 0 ? "−" : "";
    const amount = Math.abs(minorUnits) / 10 ** data.decimals;
    return sign + data.symbol + amount.toFixed(data.decimals);
  }

  static #table(rows) {
    const table = element("table", {});
    for (const row of rows) {
      const cells = row.map((value) => element("td", {}, `${value}`));
      table.append(element("tr", {}, ...cells));
    }
    return table;
  }

  // Replacing what has not changed would swallow a click that is under way.
  static #fill(id, children) {
    const fresh = element("div", {}, ...children);
    if (!fresh.isEqualNode(byId(id).firstChild)) byId(id).replaceChildren(fresh);
  }
}
