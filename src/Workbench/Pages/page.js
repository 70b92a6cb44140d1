// The page's data, and safe ways to build its panel.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Children that are strings become text, never markup.
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

function legendEntry(mark, colour, label) {
  const symbol = element("b", {}, mark + " ");
  symbol.style.color = colour;
  return element("span", {}, symbol, label);
}
