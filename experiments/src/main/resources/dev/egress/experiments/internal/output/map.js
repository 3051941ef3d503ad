"use strict";
// Draws a network twice: with its routes or its design, and with its load at one step. Users' text reaches the page only as text nodes.

const MAP_WIDTH = 600;
const MAP_MARGIN = 36;
const MOST_LABELS = 40;
const ROAD = "#cdd5dd";
const WATER = "#56b4e9";
const OPEN_ROAD = "#0072b2";
const CONTRAFLOW = "#d55e00";
const INK = "#1c2733";
const ROUTE_COLOURS = ["#d55e00", "#009e73", "#7b3294", "#e69f00", "#0072b2", "#cc79a7", "#8c510a", "#999933"];
const LOAD_COLOURS = ["#fed976", "#fd8d3c", "#e31a1c", "#800026"];

function addSvg(parent, name, attributes, tooltip) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  if (tooltip) {
    addSvg(element, "title", {}).textContent = tooltip;
  }
  return element;
}

function addHtml(parent, name, properties) {
  return Object.assign(parent.appendChild(document.createElement(name)), properties);
}

function largest(values) {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}

// Fits the nodes into the picture, with north at the top.
function project(nodes) {
  const [left, right] = [-largest(nodes.map((node) => -node.x)), largest(nodes.map((node) => node.x))];
  const [bottom, top] = [-largest(nodes.map((node) => -node.y)), largest(nodes.map((node) => node.y))];
  const scale = (MAP_WIDTH - 2 * MAP_MARGIN) / (Math.max(right - left, top - bottom) || 1);
  return {
    height: (top - bottom) * scale + 2 * MAP_MARGIN,
    points: nodes.map((node) => [MAP_WIDTH / 2 + (node.x - (left + right) / 2) * scale, MAP_MARGIN + (top - node.y) * scale]),
    // Marks shrink as the network grows.
    size: Math.max(0.35, Math.min(1, 8 / Math.sqrt(nodes.length))),
  };
}

function addLine(parent, view, nodes, attributes, tooltip) {
  const points = nodes.map((node) => view.points[node].join(",")).join(" ");
  return addSvg(parent, "polyline", { points, ...attributes }, tooltip);
}

// Ctrl and the wheel, or a pinch, zoom all the pictures, and dragging moves them.
function linkViews(pictures, height) {
  const box = { x: 0, y: 0, zoom: 1 };
  const show = () => {
    box.x = Math.max(0, Math.min(MAP_WIDTH * (1 - 1 / box.zoom), box.x));
    box.y = Math.max(0, Math.min(height * (1 - 1 / box.zoom), box.y));
    pictures.forEach((picture) => picture.setAttribute("viewBox", [box.x, box.y, MAP_WIDTH / box.zoom, height / box.zoom].join(" ")));
  };
  for (const picture of pictures) {
    const unitsPerPixel = () => MAP_WIDTH / box.zoom / picture.clientWidth;
    picture.onwheel = (event) => {
      if (event.ctrlKey) {
        event.preventDefault();
        const frame = picture.getBoundingClientRect();
        const before = unitsPerPixel();
        box.zoom = Math.max(1, Math.min(40, box.zoom * (event.deltaY < 0 ? 1.2 : 1 / 1.2)));
        box.x += (event.clientX - frame.left) * (before - unitsPerPixel());
        box.y += (event.clientY - frame.top) * (before - unitsPerPixel());
        show();
      }
    };
    picture.onpointermove = (event) => {
      if (event.buttons === 1) {
        box.x -= event.movementX * unitsPerPixel();
        box.y -= event.movementY * unitsPerPixel();
        show();
      }
    };
  }
  show();
}

function linkName(map, link) {
  const closing = link.closes === null ? "" : `, closes at step ${link.closes}`;
  return `${map.nodes[link.from].label} → ${map.nodes[link.to].label}${closing}`;
}

function drawRoads(picture, map, view) {
  return map.links.map((link) =>
    addLine(picture, view, [link.from, link.to], { stroke: ROAD, "stroke-width": 2 * view.size }, linkName(map, link)));
}

function drawNodes(picture, map, view, colourOf) {
  const biggest = Math.max(1, largest(map.nodes.map((node) => node.amount)));
  const named = map.nodes.filter((node) => node.role !== "JUNCTION").length <= MOST_LABELS;
  const labels = [];
  map.nodes.forEach((node, number) => {
    const [x, y] = view.points[number];
    const outline = { stroke: INK, "stroke-width": 1.2 * view.size };
    let radius = 1.6 * view.size;
    if (node.role === "ORIGIN") {
      radius = (3 + 8 * Math.sqrt(node.amount / biggest)) * view.size;
      addSvg(picture, "circle", { cx: x, cy: y, r: radius, fill: "#fff", ...outline }, `${node.label}: ${figure(node.amount)} ${map.unit}`);
    } else if (node.role !== "JUNCTION") {
      radius = 3 + 5 * view.size;
      const fill = node.role === "DESTINATION" ? colourOf(number) : "#fff";
      addSvg(picture, "rect", { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, fill, ...outline }, node.label);
    } else {
      addSvg(picture, "circle", { cx: x, cy: y, r: radius, fill: "#8794a1" }, node.label);
    }
    if (named && node.role !== "JUNCTION") {
      labels.push({ x, y: y - radius - 4, text: node.label });
    }
  });
  labels.forEach(({ x, y, text }) => (addSvg(picture, "text", { x, y }).textContent = text));
}

function drawArrow(picture, view, link, tooltip) {
  const [[x1, y1], [x2, y2]] = [view.points[link.from], view.points[link.to]];
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const transform = `translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${angle}) scale(${0.3 + 0.7 * view.size})`;
  addSvg(picture, "path", { d: "M-7,-5 0,0 -7,5ZM0,-5 7,0 0,5Z", fill: INK, stroke: "#fff", "stroke-width": 0.8, transform, class: "widened" }, tooltip);
}

function drawRoutes(picture, controls, map, view, colourOf) {
  drawRoads(picture, map, view).forEach((road, number) => {
    if (map.links[number].closes !== null) {
      road.setAttribute("stroke", WATER);
      road.setAttribute("stroke-width", 11 * view.size);
      road.setAttribute("stroke-opacity", 0.22);
    }
  });
  const lines = map.routes.map((route) =>
    addLine(picture, view, route.nodes, { stroke: colourOf(route.nodes.at(-1)), "stroke-width": 1 + 3 * view.size, class: "route" },
      `${route.label}: ${figure(route.amount)} ${map.unit}`));
  map.links.filter((link) => link.widened).forEach((link) => drawArrow(picture, view, link, `All lanes lead ${linkName(map, link)}`));
  drawNodes(picture, map, view, colourOf);

  const labels = [...new Set(map.routes.map((route) => route.label))];
  const choice = addHtml(controls, "select", { ariaLabel: "Route" });
  ["All routes", ...labels].forEach((label) => choice.add(new Option(label)));
  const isChosen = (route) => choice.selectedIndex === 0 || route.label === labels[choice.selectedIndex - 1];
  choice.onchange = () => lines.forEach((line, number) => line.setAttribute("opacity", isChosen(map.routes[number]) ? 1 : 0.08));
}

function drawDesign(picture, controls, map, view, colourOf) {
  controls.textContent = "The design";
  drawRoads(picture, map, view);
  for (const link of map.links.filter((each) => each.lanes > 0)) {
    const tooltip = `${linkName(map, link)}: ${link.lanes} ${link.lanes === 1 ? "lane" : "lanes"}${link.widened ? ", with contraflow" : ""}`;
    const stroke = link.widened ? CONTRAFLOW : OPEN_ROAD;
    addLine(picture, view, [link.from, link.to], { stroke, "stroke-width": (1 + 2 * link.lanes) * view.size, class: "lanes" }, tooltip);
    drawArrow(picture, view, link, tooltip);
  }
  drawNodes(picture, map, view, colourOf);
}

function drawLoads(picture, controls, map, view, colourOf) {
  const roads = drawRoads(picture, map, view);
  const used = map.links.filter((link) => link.loads.length > 0);
  const heaviest = Math.max(1, largest(used.map((link) => link.room)));
  const lines = used.map((link) => addLine(picture, view, [link.from, link.to], { class: "load" }, " "));
  drawNodes(picture, map, view, colourOf);

  const play = addHtml(controls, "button", { textContent: "Play" });
  const slider = addHtml(controls, "input", { type: "range", ariaLabel: "Step", max: map.steps.length - 1 });
  const caption = addHtml(controls, "output");
  slider.oninput = () => {
    const [frame, step] = [slider.valueAsNumber, map.steps[slider.valueAsNumber]];
    caption.textContent = `Load at step ${step}`;
    roads.forEach((road, number) => road.setAttribute("stroke", (map.links[number].closes ?? Infinity) <= step ? WATER : ROAD));
    used.forEach((link, number) => {
      const share = link.loads[frame] / link.room;
      lines[number].setAttribute("stroke", share > 0 ? LOAD_COLOURS[Math.min(3, Math.floor(3 * share + 1e-9))] : "none");
      lines[number].setAttribute("stroke-width", 1 + (2 + 6 * Math.sqrt(link.loads[frame] / heaviest)) * view.size);
      lines[number].firstChild.textContent = `${linkName(map, link)}: ${figure(link.loads[frame])} of ${figure(link.room)} ${map.unit}`;
    });
  };
  let timer = null;
  const advance = () => {
    slider.value = (slider.valueAsNumber + 1) % map.steps.length;
    slider.oninput();
  };
  play.onclick = () => {
    clearInterval(timer);
    timer = timer === null ? setInterval(advance, 200) : null;
    play.textContent = timer === null ? "Play" : "Pause";
  };
  slider.value = Math.floor(map.steps.length / 2);
  slider.oninput();
}

function addLegend(parent, entries) {
  const legend = addHtml(parent, "p", { className: "legend" });
  for (const [mark, colour, meaning] of entries) {
    const entry = addHtml(legend, "span");
    addHtml(entry, "b", { textContent: mark }).style.color = colour;
    entry.append(" " + meaning);
  }
}

function drawNetworkMap(parent, map) {
  const view = project(map.nodes);
  const destinations = map.nodes.map((_, number) => number).filter((number) => map.nodes[number].role === "DESTINATION");
  const colourOf = (node) => ROUTE_COLOURS[destinations.indexOf(node) % ROUTE_COLOURS.length];
  const closing = (meaning) => (map.links.some((link) => link.closes !== null) ? [["▬", WATER, meaning]] : []);
  const widening = map.links.some((link) => link.widened) ? [["▸▸", INK, "all lanes one way"]] : [];
  const fullness = ["under ⅓ full", "under ⅔", "over ⅔", "full"].map((meaning, level) => ["▬", LOAD_COLOURS[level], meaning]);
  const isDesign = map.links.some((link) => link.lanes > 0);
  const sites = [["○", INK, "origin"], ["■", ROUTE_COLOURS[0], isDesign ? "open shelter" : "destination"]];
  const halves = [
    isDesign
      ? [drawDesign, [...sites, ["□", INK, "closed"], ["▬", OPEN_ROAD, "lanes, by width"], ["▬", CONTRAFLOW, "with contraflow"]]]
      : [drawRoutes, [...sites, ...widening, ...closing("will close")]],
    [drawLoads, [...fullness, ...closing("closed")]],
  ];
  parent.className = "maps";
  const pictures = halves.map(([draw, legend]) => {
    const half = addHtml(parent, "figure");
    const controls = addHtml(half, "div", { className: "controls" });
    const picture = addSvg(half, "svg", { role: "img", "aria-label": map.title });
    draw(picture, controls, map, view, colourOf);
    addLegend(half, legend);
    return picture;
  });
  linkViews(pictures, view.height);
  addHtml(parent, "p", { className: "note", textContent: "Hold Ctrl and scroll to zoom, drag to move, and point at anything for its figures." });
}
