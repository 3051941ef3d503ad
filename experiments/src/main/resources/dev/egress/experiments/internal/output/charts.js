"use strict";
// Draws charts and timelines. Users' text reaches the page only as SVG text, never as markup.

// Okabe and Ito's colours, which readers with any colour vision can tell apart, and then some darker ones.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#7b3294", "#8c510a", "#999933"];
const TEXT = { fontFamily: "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif", fontSize: 14, color: "#1c2733" };

const STROKES = { DASHED_STEPS: { width: 2.5, type: "dashed" }, FAINT: { width: 1, opacity: 0.45 }, POINTS: { width: 0 } };

function figure(value) {
  return Number(value.toPrecision(7)).toLocaleString("en-US", { maximumSignificantDigits: 7 });
}

function colourByName(names) {
  const distinct = [...new Set(names)];
  return (name) => COLOURS[distinct.indexOf(name) % COLOURS.length];
}

function addCanvas(parent, height) {
  const element = parent.appendChild(document.createElement("div"));
  element.className = "canvas";
  if (height) {
    element.style.height = height + "px";
  }
  const canvas = echarts.init(element, null, { renderer: "svg" });
  new ResizeObserver(() => canvas.resize()).observe(element);
  return canvas;
}

function frame(title) {
  return {
    animation: false,
    textStyle: TEXT,
    toolbox: { right: 0, feature: { saveAsImage: { title: "Save as SVG", name: title } } },
  };
}

function axis({ label, scale }, values) {
  const common = { name: label, nameLocation: "middle", nameTextStyle: { fontSize: 15 }, axisLine: { onZero: false } };
  const labels = (formatter) => ({ formatter, fontSize: 14, hideOverlap: true });
  if (scale === "LOGARITHMIC") {
    const [min, max] = [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), 0)];
    const base = max / min > 50 || min < 1 ? 10 : 2;
    const power = (value, round) => base ** round(Math.log(value) / Math.log(base));
    const range = { min: power(min * 1.0001, Math.floor), max: power(max * 0.9999, Math.ceil) };
    return { ...common, ...range, type: "log", logBase: base, axisLabel: labels(figure) };
  } else if (scale === "SHARE") {
    return { ...common, type: "value", min: 0, max: 1, axisLabel: labels((share) => Math.round(100 * share) + "%") };
  } else if (scale === "DOWNWARDS") {
    return { ...common, type: "value", inverse: true, min: 0, max: "dataMax", axisLabel: labels(figure) };
  }
  return { ...common, type: "value", scale: scale !== "FROM_ZERO", axisLabel: labels(figure) };
}

// A search's first solutions and bounds can be so far off that the rest would be one flat line.
function withoutOutliers(chart) {
  const ends = chart.series.filter((series) => series.samples.length).map((series) => series.samples.at(-1).y);
  const all = chart.series.flatMap((series) => series.samples.map((sample) => sample.y));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const room = Math.max(high - low, Math.abs(low), Math.abs(high), 1);
  const near = all.filter((value) => value >= low - room && value <= high + room);
  if (chart.y.scale !== "FITTED" || near.length === all.length) {
    return {};
  }
  const [min, max] = [Math.min(...near), Math.max(...near)];
  const step = 10 ** Math.floor(Math.log10(max - min || room));
  return { min: step * (Math.ceil(min / step) - 1), max: step * (Math.floor(max / step) + 1) };
}

function chartOptions(chart) {
  const colour = colourByName(chart.series.map((series) => series.name));
  const values = (name) => chart.series.flatMap((series) => series.samples.map((sample) => sample[name]));
  const pointSize = values("x").length > 300 ? 4 : 12;
  // About as many characters as an axis's longest label has. Small fractions are as long as large numbers.
  const labelLength = (name) => {
    const largest = values(name).reduce((size, value) => Math.max(size, Math.abs(value)), 0);
    const fraction = largest < 0.1 ? figure(Number(largest.toPrecision(2))).length : 0;
    return values(name).reduce((width, value) => Math.max(width, figure(Math.round(value)).length), Math.max(4, fraction));
  };
  const widest = labelLength("y");
  return {
    ...frame(chart.title),
    legend: { type: "scroll", top: 0, left: 0, right: 40, icon: "roundRect", itemHeight: 5, textStyle: { fontSize: 15 } },
    tooltip: { trigger: "axis", renderMode: "richText", valueFormatter: figure, axisPointer: { snap: true } },
    grid: { top: 44, right: Math.max(24, 5 * labelLength("x")), bottom: 52, left: 9 * widest + 48 },
    xAxis: { ...axis(chart.x, values("x")), nameGap: 32 },
    yAxis: { ...axis(chart.y, values("y")), ...withoutOutliers(chart), nameGap: 9 * widest + 24 },
    series: chart.series.map((series) => ({
      type: "line",
      name: series.name,
      color: colour(series.name),
      step: series.stroke.endsWith("STEPS") ? "end" : false,
      showSymbol: series.samples.length === 1 || series.stroke === "POINTS" || (series.stroke === "LINE" && series.samples.length <= 20),
      ...(series.stroke === "POINTS" ? { symbol: "circle", symbolSize: pointSize, showAllSymbol: true } : {}),
      lineStyle: STROKES[series.stroke] ?? { width: 2.5 },
      data: series.samples.map((sample) => [sample.x, sample.y]),
    })),
  };
}

function drawChart(parent, chart) {
  addCanvas(parent).setOption(chartOptions(chart));
}

function drawGallery(parent, gallery) {
  if (gallery.charts.length === 0) {
    return;
  }
  const choice = parent.appendChild(document.createElement("select"));
  choice.setAttribute("aria-label", gallery.title);
  choice.style.marginBottom = "10px";
  gallery.charts.forEach((chart) => choice.add(new Option(chart.title)));
  const canvas = addCanvas(parent);
  choice.onchange = () => canvas.setOption(chartOptions(gallery.charts[choice.selectedIndex]), true);
  choice.onchange();
}

function drawTimeline(parent, timeline) {
  const bars = timeline.lanes.flatMap((lane, row) => lane.bars.map((bar) => ({ ...bar, row })));
  const colour = colourByName(bars.map((bar) => bar.label));
  const renderItem = ({ dataIndex }, api) => {
    const bar = bars[dataIndex];
    const [[left, middle], [right]] = [api.coord([bar.from, bar.row]), api.coord([bar.to, bar.row])];
    const height = 0.72 * api.size([0, 1])[1];
    return {
      type: "rect",
      shape: { x: left, y: middle - height / 2, width: right - left, height, r: 3 },
      style: { fill: colour(bar.label), stroke: "#fff" },
      textContent: { style: { text: bar.label, fill: "#fff", fontSize: 14, width: right - left - 4, overflow: "truncate" } },
      textConfig: { position: "inside" },
    };
  };
  const describe = ({ dataIndex }) => {
    const bar = bars[dataIndex];
    return `${bar.label}: ${figure(bar.from)} to ${figure(bar.to)}`;
  };
  addCanvas(parent, 100 + 34 * timeline.lanes.length).setOption({
    ...frame(timeline.title),
    tooltip: { renderMode: "richText", formatter: describe },
    grid: { top: 30, right: 24, bottom: 30, left: 8, containLabel: true },
    xAxis: { ...axis({ label: timeline.axis, scale: "FROM_ZERO" }, []), nameGap: 30 },
    yAxis: { type: "category", inverse: true, axisLabel: { fontSize: 14 }, data: timeline.lanes.map((lane) => lane.label) },
    series: [{ type: "custom", renderItem, encode: { x: [0, 1], y: 2 }, data: bars.map((bar) => [bar.from, bar.to, bar.row]) }],
  });
}
