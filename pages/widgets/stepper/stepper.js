// The stepper's controls. The steps near the current one are already on the page, so a key press only
// changes which is visible; the server hears of it afterwards, and sends more steps when they run out.
const KEYS = { ArrowRight: 1, ArrowLeft: -1 };
const CLICKER = { PageDown: 1, PageUp: -1 };
const REPORT_AFTER = 120; // Milliseconds, so that a run of key presses is one message.
const ANSWER_WITHIN = 15000;

// `data` has the step and whether its result is shown, the titles of the steps sent, and the number of the first.
export default function ({ data, parentElement: root, setStateValue }) {
  const [slider, style, voice] = ["input", "style", "output"].map((tag) => root.querySelector(tag));
  // Until the server has heard of our last move, its idea of the step is the older one.
  const own = root.place;
  const isAhead = own && own.at > data.heard && Date.now() - own.at < ANSWER_WITHIN;
  if (!isAhead) root.place = { step: data.step, shown: data.shown, at: 0 };

  const index = () => root.place.step - data.first;
  const isHidden = () => data.asking && !root.place.shown && data.results[index()] !== false;

  function draw() {
    slider.max = data.total;
    slider.value = root.place.step;
    if (!(index() in data.titles)) return;
    const unwanted = isHidden() ? "result" : "question";
    style.textContent = `.st-key-deck > :nth-child(${index() + 1}) {display: flex !important}
      .st-key-deck [class*="st-key-${unwanted}-"] {display: none}`;
    voice.textContent = data.titles[index()];
  }

  function go(step, shown = false) {
    root.place = { step: Math.max(1, Math.min(data.total, step)), shown: data.asking && shown, at: Date.now() };
    draw();
    clearTimeout(root.report);
    root.report = setTimeout(() => setStateValue("place", root.place), index() in data.titles ? REPORT_AFTER : 0);
  }

  // A hidden result is shown before the run moves on; going back shows it at once.
  function move(by) {
    const { step } = root.place;
    if (by > 0 && (isHidden() || step === data.total)) go(step, true);
    else go(step + by, by < 0);
  }

  function onKey(event) {
    const by = KEYS[event.key] ?? (data.presenting ? CLICKER[event.key] : undefined);
    const { target } = event;
    const typing = target.matches('input:not([type="checkbox"], [type="radio"]), textarea, [role="slider"], canvas');
    const browsing = target.matches('[role="radio"], [type="radio"]') || target.scrollWidth > target.clientWidth + 2;
    const isTaken = event.key in KEYS && (typing || (browsing && !target.contains(root.clicked)));
    if (!by || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    move(by);
  }

  // Arrow keys belong to a scrolling box or a radio button only if the keyboard, and not a click, reached it.
  function onPointer(event) {
    root.clicked = event.target;
  }

  const actions = [() => go(1), () => move(-1), () => move(1), () => go(data.total)];
  for (const [i, button] of root.querySelectorAll("button").entries()) button.onclick = actions[i];
  slider.oninput = () => go(Number(slider.value));
  root.listeners?.abort();
  root.listeners = new AbortController();
  const options = { capture: true, signal: root.listeners.signal };
  document.addEventListener("keydown", onKey, options);
  document.addEventListener("pointerdown", onPointer, options);
  draw();
  const { listeners } = root;
  return () => listeners.abort();
}
