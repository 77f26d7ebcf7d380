// Charts. uPlot keeps the scales, axes and canvas; the marks, the legend and the tips are drawn here.

const REACH_PX = 28;
const RADIUS_PX = { POINTS: 3.6, DOTS: 2.2, RING: 8 };
const OPACITY = { DOTS: "66", AREA: "26" };

/** A series with NaN for every value that its axis cannot show. */
function plottable(series, chart) {
  const along = (values, axis) => values.map(Number).map((v) => (axis.logarithmic && v <= 0 ? NaN : v));
  return { ...series, x: along(series.x, chart.x), y: along(series.y, chart.y), shown: true };
}

/** The span of the values with a small margin, in the axis's own measure. */
function extent(arrays, axis, margin) {
  const values = arrays.flat().filter(Number.isFinite).map(axis.logarithmic ? Math.log10 : Number);
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const room = high > low ? margin * (high - low) : 0.1 * (Math.abs(low) || 1);
  const [min, max] = [low - room, high + room].map((v) => (axis.logarithmic ? 10 ** v : v));
  return { min, max };
}

/** Round values for a logarithmic axis: the densest set that leaves room for its labels. */
function logTicks(min, max, most) {
  const decades = [];
  for (let e = Math.floor(Math.log10(min)); e <= Math.log10(max); e++) decades.push(e);
  const ticksAt = (mantissas) =>
    decades.flatMap((e) => mantissas.map((m) => Number(`${m}e${e}`))).filter((v) => v >= min && v <= max);
  const ticks = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]]
    .map(ticksAt)
    .find((each) => each.length <= most) ?? ticksAt([1]);
  if (ticks.length < 2) return [0.2, 0.8].map((share) => Number((min + share * (max - min)).toPrecision(4)));
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / most) === 0);
}

function tickLabel(value) {
  const size = Math.abs(value);
  if (size >= 1e6 && size < 1e12 && value % 1e4 === 0) return `${formatNumber(value / 1e6, 6)}M`;
  if (size >= 1e4 && size < 1e6 && value % 100 === 0) return `${formatNumber(value / 1e3, 6)}k`;
  return formatNumber(value, 6);
}

function axisOptions(axis, spacePx, options) {
  const logarithmic = {
    splits: (plot, index, min, max) => {
      const lengthPx = (index === 0 ? plot.bbox.width : plot.bbox.height) / uPlot.pxRatio;
      return logTicks(min, max, Math.max(3, Math.floor(lengthPx / spacePx)));
    },
    filter: (_, ticks) => ticks,
  };
  return {
    font: `12px ${getComputedStyle(document.body).fontFamily}`,
    stroke: ink("muted"),
    grid: { stroke: ink("faint"), width: 1 },
    ticks: { show: false },
    space: spacePx,
    values: (_, ticks) => ticks.map(tickLabel),
    ...(axis.logarithmic ? logarithmic : {}),
    ...options,
  };
}

function drawSeries(plot, series) {
  const { ctx } = plot;
  const px = uPlot.pxRatio;
  const radius = RADIUS_PX[series.mark] * px;
  const path = new Path2D();
  let lastY = NaN;
  series.x.forEach((value, i) => {
    const x = plot.valToPos(value, "x", true);
    const y = plot.valToPos(series.y[i], "y", true);
    if (!Number.isFinite(x + y)) {
      lastY = NaN;
      return;
    }
    if (radius) {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    } else if (Number.isNaN(lastY)) {
      path.moveTo(x, y);
    } else {
      if (series.mark === "STEPS") path.lineTo(x, lastY);
      path.lineTo(x, y);
    }
    lastY = y;
  });
  ctx.fillStyle = ctx.strokeStyle = ink(series.colour) + (OPACITY[series.mark] ?? "");
  ctx.lineWidth = (series.mark === "STEPS" ? 1.1 : 1.5) * px;
  ctx.lineJoin = "round";
  ctx.setLineDash(series.mark === "DASHED" ? [5 * px, 4 * px] : []);
  if (["POINTS", "DOTS", "AREA"].includes(series.mark)) ctx.fill(path);
  else ctx.stroke(path);
}

function drawAll(plot, allSeries) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  allSeries.filter((series) => series.shown).forEach((series) => drawSeries(plot, series));
  ctx.restore();
}

/** The point nearest to the pointer, if one is within reach. Where some points have tips, only those count. */
function nearest(plot, allSeries, event) {
  const box = plot.over.getBoundingClientRect();
  const tipped = allSeries.some((series) => series.tips.length > 0);
  let best = null;
  for (const series of allSeries) {
    if (!series.shown || series.mark === "AREA" || (tipped && series.tips.length === 0)) continue;
    series.x.forEach((value, index) => {
      const left = plot.valToPos(value, "x");
      const top = plot.valToPos(series.y[index], "y");
      const distance = Math.hypot(box.left + left - event.clientX, box.top + top - event.clientY);
      if (distance <= (best?.distance ?? REACH_PX)) best = { series, index, left, top, distance };
    });
  }
  return best;
}

function tipOf(chart, { series, index }) {
  const reading = (axis, value) => `${axis.label}: ${withUnit(formatNumber(value, 4), axis.unit)}`;
  const tip = series.tips[index] ?? { title: series.label, lines: [], command: "" };
  return { ...tip, lines: [reading(chart.y, series.y[index]), reading(chart.x, series.x[index]), ...tip.lines] };
}

/** Shows the nearest point's tip on hovering or touching, and puts its command in `picked` on a click. */
function addTips(plot, chart, allSeries, picked) {
  const marker = element("div", "marker");
  const box = element("div", "tip");
  const hide = () => (marker.hidden = box.hidden = true);
  const show = (event) => {
    const point = nearest(plot, allSeries, event);
    const tip = point && tipOf(chart, point);
    plot.over.style.cursor = tip?.command ? "pointer" : "";
    marker.hidden = box.hidden = !tip;
    if (!tip) return null;
    box.replaceChildren(element("strong", "", tip.title), ...tip.lines.map((line) => element("div", "", line)));
    Object.assign(marker.style, { left: `${point.left}px`, top: `${point.top}px`, color: ink(point.series.colour) });
    const fitsRight = point.left + 12 + box.offsetWidth <= plot.over.clientWidth;
    const left = fitsRight ? point.left + 12 : Math.max(-plot.over.offsetLeft, point.left - 12 - box.offsetWidth);
    Object.assign(box.style, { left: `${left}px`, top: `${point.top + 12}px` });
    return tip;
  };
  hide();
  plot.over.append(marker, box);
  plot.over.addEventListener("mousemove", show);
  plot.over.addEventListener("mouseleave", hide);
  plot.over.addEventListener("click", (event) => {
    const tip = show(event);
    picked.replaceChildren(...(tip?.command ? [commandLine(tip.command)] : []));
  });
}

function startPlot(area, chart, allSeries) {
  const scattered = allSeries.some((series) => series.mark in RADIUS_PX);
  const whole = {
    x: extent(allSeries.map((series) => series.x), chart.x, scattered ? 0.05 : 0.01),
    y: extent(allSeries.map((series) => series.y), chart.y, 0.07),
  };
  let view = whole;
  const scale = (key) => ({
    time: false,
    distr: chart[key].logarithmic ? 3 : 1,
    range: () => [view[key].min, view[key].max],
  });
  const corners = [[whole.x.min, whole.x.max], [whole.y.min, whole.y.max]];
  const zoom = (plot, to) => {
    view = to;
    plot.setData(corners);
  };
  const zoomToSelection = (plot) => {
    const { left, top, width, height } = plot.select;
    plot.setSelect({ width: 0, height: 0 }, false);
    if (width < 8 || height < 8) return;
    zoom(plot, {
      x: { min: plot.posToVal(left, "x"), max: plot.posToVal(left + width, "x") },
      y: { min: plot.posToVal(top + height, "y"), max: plot.posToVal(top, "y") },
    });
  };
  const size = () => ({ width: area.clientWidth, height: Math.min(270, Math.max(200, 0.55 * area.clientWidth)) });
  const labelWidth = (_, labels) => 12 + 7 * Math.max(4, ...(labels ?? []).map((label) => label.length));
  const plot = new uPlot({
    ...size(),
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { x: false, y: false, points: { show: false }, drag: { x: true, y: true, uni: 24, dist: 4, setScale: false } },
    scales: { x: scale("x"), y: scale("y") },
    axes: [axisOptions(chart.x, 60, { size: 24 }), axisOptions(chart.y, 34, { size: labelWidth })],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [(self) => drawAll(self, allSeries)], setSelect: [zoomToSelection] },
  }, corners, area);
  plot.over.addEventListener("dblclick", () => zoom(plot, whole));
  new ResizeObserver(() => area.clientWidth > 0 && requestAnimationFrame(() => plot.setSize(size()))).observe(area);
  return plot;
}

function legendOf(allSeries, redraw) {
  const labels = [...new Set(allSeries.map((series) => series.label))].filter(Boolean);
  const entries = labels.map((label) => {
    const members = allSeries.filter((series) => series.label === label);
    const swatch = element("i", `swatch ${members.at(-1).mark.toLowerCase()}`);
    swatch.style.color = ink(members.at(-1).colour);
    const entry = button("", () => {
      members.forEach((series) => (series.shown = !series.shown));
      entry.ariaPressed = members[0].shown;
      redraw();
    }, swatch, label);
    entry.ariaPressed = true;
    return entry;
  });
  return element("div", "legend", ...(allSeries.length > 1 ? entries : []));
}

function chartBlock(chart) {
  const allSeries = chart.series.map((series) => plottable(series, chart));
  const name = (axis) => {
    const notes = [axis.unit, axis.logarithmic ? "log scale" : ""].filter(Boolean);
    return notes.length > 0 ? `${axis.label} (${notes.join(", ")})` : axis.label;
  };
  const area = element("div", "plot");
  area.role = "img";
  area.ariaLabel = `${name(chart.y)} against ${name(chart.x)}`;
  const picked = element("div", "picked");
  let plot;
  // The plot takes its width from the page, so it starts once every block is in place.
  queueMicrotask(() => {
    plot = startPlot(area, chart, allSeries);
    addTips(plot, chart, allSeries, picked);
  });
  return element("figure", chart.wide ? "panel wide" : "panel",
    element("figcaption", "", chart.title),
    element("div", "axis-name", name(chart.y)),
    area,
    element("div", "axis-name horizontal", name(chart.x)),
    legendOf(allSeries, () => plot.redraw()),
    picked);
}
