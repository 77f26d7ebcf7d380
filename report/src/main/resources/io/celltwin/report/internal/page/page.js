// Lays out the page's data: one function for each kind of block.

// About how many rows of a table page.css shows at once, and how many it prints.
const SHOWN_ROWS = 14;
const PRINTED_ROWS = 30;

function textBlock({ tone, text }) {
  return tone === "COMMAND" ? commandLine(text) : element("p", tone.toLowerCase(), text.replaceAll(" %", "\u00a0%"));
}

function figuresBlock({ figures }) {
  return element("dl", "figures", ...figures.map(({ label, value, unit, note }) =>
    element("div", "",
      element("dt", "", label),
      element("dd", "value", formatNumber(value), " ", element("small", "", unit)),
      element("dd", "note", note))));
}

function barsBlock({ title, unit, bars }) {
  const longest = Math.max(...bars.map((bar) => bar.value).filter(Number.isFinite));
  const rows = bars.flatMap(({ label, value, colour }) => {
    const bar = element("i", "bar");
    bar.style.setProperty("--share", value > 0 ? value / longest : 0);
    bar.style.color = ink(colour);
    return [element("span", "label", label), element("span", "track", bar, formatNumber(value))];
  });
  return element("figure", "panel",
    element("figcaption", "", title), element("div", "axis-name", unit), element("div", "bars", ...rows));
}

function gridBlock({ title, headings, rows, wide }) {
  const missing = (cell) => cell === "NaN" || cell === "";
  const numeric = headings.map((_, c) => rows.every(({ cells }) => typeof cells[c] === "number" || missing(cells[c])));
  const alignment = (c) => (numeric[c] ? "number" : "");
  const shown = (cell) => (typeof cell === "number" || cell === "NaN" ? formatNumber(cell) : String(cell));
  const lines = rows.map(({ cells, highlighted }) => ({
    cells,
    row: element("tr", highlighted ? "highlighted" : "", ...cells.map((cell, c) => element("td", alignment(c), shown(cell)))),
  }));
  const body = element("tbody", "", ...lines.map((line) => line.row));
  const collator = new Intl.Collator("en", { numeric: true });
  const sortBy = (c) => {
    const sign = heads[c].ariaSort === "ascending" ? -1 : 1;
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[c].ariaSort = sign > 0 ? "ascending" : "descending";
    const compare = (a, b) => missing(a) - missing(b) || sign * (numeric[c] ? a - b : collator.compare(a, b));
    body.append(...lines.sort((a, b) => compare(a.cells[c], b.cells[c])).map((line) => line.row));
  };
  const heads = headings.map((heading, c) => element("th", alignment(c), button("", () => sortBy(c), heading)));
  const table = element("table", "", element("thead", "", element("tr", "", ...heads)), body);
  return element("figure", wide ? "panel table wide" : "panel table",
    element("figcaption", "", title),
    element("div", "scroller", table),
    element("p", "screen-only", rows.length > SHOWN_ROWS ? `${rows.length} rows; scroll for more.` : ""),
    element("p", "print-only", rows.length > PRINTED_ROWS ? `The first ${PRINTED_ROWS} of ${rows.length} rows.` : ""));
}

const BLOCKS = { Text: textBlock, Figures: figuresBlock, Chart: chartBlock, Bars: barsBlock, SortableTable: gridBlock };

function sectionOf({ title, blocks }, id) {
  const section = element("section", "", element("h2", "", title));
  section.id = id;
  for (const block of blocks.map((each) => BLOCKS[each.kind](each))) {
    if (!block.matches(".panel:not(.wide)")) section.append(block);
    else if (section.lastChild.matches(".panels")) section.lastChild.append(block);
    else section.append(element("div", "panels", block));
  }
  return section;
}

function show({ title, subtitle, sections }) {
  document.title = `${title} · celltwin`;
  document.querySelector("h1").textContent = title;
  document.querySelector(".subtitle").textContent = subtitle;
  sections.forEach((section, index) => {
    const link = element("a", "", section.title);
    link.href = `#section-${index + 1}`;
    document.querySelector("nav").append(link);
    document.querySelector("main").append(sectionOf(section, link.hash.slice(1)));
  });
}

show(JSON.parse(document.getElementById("page").textContent));
