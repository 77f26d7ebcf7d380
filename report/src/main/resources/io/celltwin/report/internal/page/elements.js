// What every block is made of. A string always becomes a text node, never markup.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child !== ""));
  return made;
}

function button(className, onClick, ...children) {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

/** The value of one of the style sheet's colours, such as "BLUE". */
function ink(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name.toLowerCase()}`).trim();
}

/** Whole numbers in full, others to some significant digits. JSON carries NaN and the infinities as strings. */
function formatNumber(value, digits = 3) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  let text;
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) text = value.toExponential(digits - 1).replace(/\.?0+e/, "e");
  else if (Number.isInteger(value) || size >= 10 ** digits) text = Math.round(value).toLocaleString("en");
  else text = value.toLocaleString("en", { maximumSignificantDigits: digits });
  return text.replaceAll("-", "−");
}

function withUnit(text, unit) {
  return unit ? `${text} ${unit}` : text;
}

function commandLine(text) {
  const code = element("code", "", text);
  const copy = button("screen-only", () => {
    // Where the browser withholds the clipboard, the text is at least selected.
    getSelection().selectAllChildren(code);
    navigator.clipboard?.writeText(text).then(() => (copy.textContent = "Copied"), () => {});
  }, "Copy");
  return element("div", "command", code, copy);
}
