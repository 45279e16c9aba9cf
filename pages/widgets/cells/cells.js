// A grid of entries, or the lines of an answer. What has been typed lives here; the server is told after each pause,
// and its own idea of the cells is taken only once it has heard the latest.
const PAUSE = 200; // Milliseconds.
const LONG_PAUSE = 1200; // After an entry such as "1/", which is sure to get more.
const ANSWER_WITHIN = 15000;
const COMPOSING = 229; // The code of a key that an input method takes. Safari gives no other sign of the last one.
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const NUMBERS = /^[-−\d./]+(,? +[-−\d./]+)+$/;

const isUnfinished = (text) => /^$|[-+*/^√(.]$/.test(text.trim()) || text.split("(").length > text.split(")").length;

function entry(i, j) {
  const input = Object.assign(document.createElement("input"), { type: "text", place: [i, j], spellcheck: false });
  const attributes = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", enterkeyhint: "next" };
  for (const [name, value] of Object.entries(attributes)) input.setAttribute(name, value);
  input.setAttribute("aria-label", `Row ${i + 1}, column ${j + 1}`);
  return input;
}

function mathsKey(value) {
  return Object.assign(document.createElement("button"), {
    type: "button",
    value,
    textContent: value.replace("-", "−"),
  });
}

// Finds where a key leads from an entry, counted along the rows; or nothing, if it should move the caret.
function destination({ key, shiftKey, target }, height, width) {
  const [i, j] = target.place;
  if (key === "Enter") return (i * width + j + (shiftKey ? -1 : 1) + height * width) % (height * width);
  if (!(key in ARROWS) || shiftKey) return undefined;
  const [down, across] = ARROWS[key];
  if ((across < 0 && target.selectionStart > 0) || (across > 0 && target.selectionEnd < target.value.length)) {
    return undefined;
  }
  const isInside = i + down >= 0 && i + down < height && j + across >= 0 && j + across < width;
  return isInside ? (i + down) * width + j + across : undefined;
}

export function render({ data, root, setStateValue, signal }) {
  const parts = [".cells", ".labels", ".entries", ".size", ".hand-in", ".keys"];
  const [whole, labels, entries, sizer, handIn, keys] = parts.map((part) => root.querySelector(part));
  const isMatrix = data.kind === "matrix";
  const [size, letters] = [sizer.querySelector("input"), keys.lastElementChild];
  const differs = JSON.stringify(root.cells) !== JSON.stringify(data.cells);
  if (root.at && root.session !== data.session && differs) send(); // A server that has restarted is told again.
  root.session = data.session;
  const isAhead = root.at > data.heard && Date.now() - root.at < ANSWER_WITHIN;
  if (!isAhead) root.pasted = "";
  if (!isAhead && differs) Object.assign(root, { cells: structuredClone(data.cells), cutOff: [] });

  // Adds the labels, the button and the example, which an answer has and a bare grid lacks.
  function addAnswerParts() {
    whole.classList.add("answer");
    entries.setAttribute("aria-label", "Answer");
    labels.innerHTML = data.labels.map((label) => `<span>${label}</span>`).join("");
    Object.assign(handIn, { hidden: false, textContent: data.button });
    for (const [index, name] of data.names.entries()) entries.children[index].setAttribute("aria-label", name);
    if (data.example) entries.firstChild.placeholder = `e.g. ${data.example}`;
    if (matchMedia("(pointer: fine)").matches) entries.firstChild.focus({ preventScroll: true });
  }

  function draw() {
    const [height, width] = [root.cells.length, root.cells[0].length];
    if (entries.children.length !== height * width) {
      entries.replaceChildren(...root.cells.flatMap((row, i) => row.map((_, j) => entry(i, j))));
      if (data.button) addAnswerParts();
    }
    const lengths = root.cells[0].map((_, j) => Math.max(...root.cells.map((row) => row[j].length)));
    const columns = lengths.map((length) => (isMatrix ? `max(2.9rem, ${Math.min(length, 24) + 2}ch)` : "1fr"));
    entries.style.gridTemplateColumns = columns.join(" ");
    for (const input of entries.children) {
      const text = root.cells[input.place[0]][input.place[1]];
      if (input.value !== text) input.value = text;
      input.inputMode = letters.getAttribute("aria-pressed") === "true" ? "text" : "decimal";
    }
    sizer.hidden = !data.largest;
    if (size.shown !== height) Object.assign(size, { value: height, shown: height, max: data.largest });
  }

  function send(isHandedIn = false) {
    clearTimeout(root.report);
    Object.assign(root, { report: null, at: Date.now() });
    setStateValue("edit", structuredClone({ cells: root.cells, pasted: root.pasted, isHandedIn, at: root.at }));
  }

  const submit = () => send(true);

  function changed(wait) {
    draw();
    clearTimeout(root.report);
    Object.assign(root, { report: setTimeout(send, wait), at: Date.now() });
  }

  // Changes the grid's size. Entries that were cut off come back if the size goes up again.
  function resize(wanted) {
    const range = [...Array(Math.max(1, Math.min(data.largest, Math.round(wanted) || 1))).keys()];
    for (const [i, row] of root.cells.entries()) root.cutOff[i] = Object.assign(root.cutOff[i] ?? [], row);
    root.cells = range.map((i) => range.map((j) => root.cutOff[i]?.[j] ?? "0"));
    size.shown = 0;
    changed(PAUSE);
  }

  function typed(input) {
    root.cells[input.place[0]][input.place[1]] = input.value;
    changed(isUnfinished(input.value) ? LONG_PAUSE : PAUSE);
  }

  function insert(input, text) {
    input.setRangeText(text, input.selectionStart, input.selectionEnd, "end");
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function paste(event) {
    const [text, [i, j]] = [event.clipboardData.getData("text").trim(), event.target.place];
    if (data.button) {
      event.preventDefault();
      return insert(event.target, text.replace(/\s*[\n\r]\s*/g, "; ")); // The server shares a list out.
    }
    const row = text.split(NUMBERS.test(text) ? /,? +/ : "\t");
    const hasLines = /[\n\r]/.test(text);
    event.preventDefault();
    if (hasLines || row.length === 1) {
      // Only the server can tell a whole matrix on one line from an entry.
      if (!hasLines) insert(event.target, text);
      root.pasted = event.clipboardData.getData("text");
      return send();
    }
    if (j + row.length > root.cells.length) resize(j + row.length);
    root.cells[i] = root.cells[i].map((old, column) => row[column - j] ?? old);
    changed(0);
    entries.children[i * root.cells[0].length + j].focus();
  }

  function onKey(event) {
    if (event.isComposing || event.keyCode === COMPOSING) return;
    if (data.button && event.key === "Enter" && (event.ctrlKey || event.target === entries.lastChild)) return submit();
    const index = destination(event, root.cells.length, root.cells[0].length);
    if (index === undefined) return;
    event.preventDefault();
    entries.children[index].focus();
    entries.children[index].select();
    if (event.key === "Enter" && root.report) send();
  }

  function onMathsKey({ target: key }) {
    if (!key.matches("button")) return;
    const input = root.focused?.isConnected ? root.focused : entries.firstChild;
    if (key === letters) {
      letters.setAttribute("aria-pressed", letters.getAttribute("aria-pressed") === "false");
      draw();
      input.blur(); // A phone changes its keyboard only on a new focus.
    }
    input.focus();
    if (key.value) insert(input, key.value);
  }

  // The first tap selects the whole entry, so that typing replaces it. The next places the caret.
  entries.onmousedown = (event) => {
    if (!isMatrix || !event.target.place || event.target === document.activeElement) return;
    event.preventDefault();
    event.target.focus();
    event.target.select();
  };
  // In some countries a phone's number pad has a comma and no point.
  entries.onbeforeinput = (event) => {
    if (
      !isMatrix ||
      event.data !== "," ||
      event.target.inputMode !== "decimal" ||
      !matchMedia("(pointer: coarse)").matches
    )
      return;
    event.preventDefault();
    insert(event.target, ".");
  };
  entries.oninput = (event) => typed(event.target);
  entries.onpaste = paste;
  entries.onkeydown = onKey;
  keys.onmousedown = (event) => event.preventDefault(); // The entry keeps the focus, and the phone its keyboard.
  keys.onclick = onMathsKey;
  handIn.onclick = submit;
  size.onchange = () => resize(Number(size.value));
  sizer.onclick = ({ target }) => target.matches("button") && resize(root.cells.length + Number(target.value));

  const on = (name, listener) => entries.addEventListener(name, listener, { signal });
  on("focusin", ({ target }) => {
    root.focused = target;
    if (isMatrix) target.select();
  });
  on("focusout", (event) => root.report && !entries.contains(event.relatedTarget) && send());
  if (!whole.dataset.kind) {
    whole.dataset.kind = data.kind;
    keys.prepend(...[...data.keys].map(mathsKey));
    letters.setAttribute("aria-pressed", data.kind === "lines");
  }
  draw();
}
