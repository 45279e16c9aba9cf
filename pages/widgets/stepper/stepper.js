// The stepper's controls. The steps near the current one are already on the page, so a key press only
// changes which is visible; the server hears of it afterwards, and sends more steps when they run out.
const KEYS = { ArrowRight: 1, ArrowLeft: -1 };
const CLICKER = { PageDown: 1, PageUp: -1 };
const REPORT_AFTER = 120; // Milliseconds, so that a run of key presses is one message.
const ANSWER_WITHIN = 15000;
const HOLD_AT_MOST = 5000;
const SWIPE = 60; // Pixels.
const OVERLAYS = '[role="dialog"], [role="menu"], [role="listbox"]';
const FIELDS = 'input:not([type="checkbox"], [type="radio"]), textarea, [role="slider"], canvas';

const stepsOnPage = () => [...document.querySelectorAll('.st-key-deck [class*="part-step-"]')];
const numberOf = (step) => Number(step.className.match(/part-step-(\d+)-/)?.[1]);

const scrollsAcross = (part) =>
  part.scrollWidth > part.clientWidth + 2 && ["auto", "scroll"].includes(getComputedStyle(part).overflowX);

// Calls `move` with 1 or −1 for an arrow key, a clicker's key or a swipe that nothing else has a use for.
function listen(root, { move, keys, presenting, signal }) {
  const on = (name, listener) => document.addEventListener(name, listener, { capture: true, signal });

  // Arrow keys belong to a scrolling box or a radio button only if the keyboard, and not a click, reached it.
  on("pointerdown", (event) => {
    root.clicked = event.target;
  });
  on("keydown", (event) => {
    const { key, target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || target.closest(OVERLAYS)) return;
    const by = KEYS[key] ?? (presenting ? CLICKER[key] : undefined);
    const browsing = target.matches('[role="radio"], [type="radio"]') || scrollsAcross(target);
    const isTyping = target.matches(FIELDS) && !root.contains(target);
    const isTaken = key in KEYS && (isTyping || (browsing && !target.contains(root.clicked)));
    if (isTaken || !(by || key in keys)) return;
    event.preventDefault();
    event.stopPropagation();
    if (by) move(by, event.repeat);
    else keys[key]();
  });

  on("touchstart", (event) => {
    const isOurs = event.target.closest('[data-testid="stMain"]') && !event.target.closest(`${FIELDS}, .cells, svg`);
    const isTaken = event.composedPath().some((part) => part.nodeType === 1 && scrollsAcross(part));
    const isZoomed = visualViewport.scale > 1.01;
    root.touch = isOurs && !isTaken && !isZoomed && event.touches.length === 1 ? event.touches[0] : null;
  });
  on("touchend", ({ changedTouches: [end] }) => {
    if (!root.touch) return;
    const [across, down] = [end.clientX - root.touch.clientX, end.clientY - root.touch.clientY];
    if (Math.abs(across) > Math.max(SWIPE, 2 * Math.abs(down))) move(across < 0 ? 1 : -1);
  });
}

// Draws a button for each station. Its result appears once the step that states it has been seen.
function drawMap(nav, stations, index, seen, jump) {
  while (nav.children.length > stations.length) nav.lastChild.remove();
  const current = stations.findLast((station) => station.first <= index);
  for (const [i, station] of stations.entries()) {
    const button = nav.children[i] ?? nav.appendChild(document.createElement("button"));
    const result = Object.assign(document.createElement("small"), { textContent: station.result, translate: false });
    result.style.visibility = station.found <= seen ? "" : "hidden";
    button.replaceChildren(station.label, result);
    button.className = station.found <= seen ? "found" : "";
    button.setAttribute("aria-current", station === current && "step");
    button.onclick = () => jump(station, i);
  }
}

// Draws the controls from `data`, which controls.py makes. The browser changes the `place`, and the link notes it.
export function render({ data, root, setStateValue, signal }) {
  const [whole, nav, slider, status] = [".stepper", "nav", "input", "output"].map((part) => root.querySelector(part));
  const buttons = Object.fromEntries([...root.querySelectorAll("[name]")].map((button) => [button.name, button]));
  // Until the server has heard of our last move, its idea of the place is the older one.
  const isAhead = root.place?.at > data.heard && Date.now() - root.place.at < ANSWER_WITHIN;
  if (!isAhead) root.place = { step: data.step, shown: data.shown, asking: data.asking, qr: data.qr, at: 0 };

  const current = () => data.sent[root.place.step];
  const isHidden = () => root.place.asking && !root.place.shown && current()?.canBeAsked !== false;
  const isAtEnd = () => root.place.step === data.total && !isHidden();

  function drawControls() {
    const { step, asking, qr } = root.place;
    const [isFirst, isLast] = [step === 1, isAtEnd()];
    whole.classList.toggle("presenting", data.presenting);
    Object.assign(slider, { max: data.total, value: step, hidden: data.total === 1 });
    buttons.previous.disabled = isFirst && (data.presenting || !data.previous);
    buttons.previous.querySelector("small").textContent = data.total === 1 && !data.presenting ? data.previous : "";
    buttons.next.hidden = isLast && !data.presenting && !data.next;
    buttons.next.querySelector("strong").textContent = isLast && data.presenting ? "Finish" : "Next";
    buttons.next.querySelector("small").textContent = isLast && !data.presenting ? data.next : "";
    buttons.ask.hidden = !Object.values(data.sent).some((step) => step.canBeAsked);
    buttons.ask.setAttribute("aria-pressed", asking);
    buttons.qr.setAttribute("aria-pressed", qr);
    drawMap(nav, data.stations, step - 1, step - 1 - Number(isHidden()), jump);
  }

  // Shows the current step. Steps may arrive after the controls do, so this runs at each change of the page too.
  function showStep() {
    const deck = document.querySelector(".st-key-deck");
    if (!deck || !current()) return;
    deck.toggleAttribute("data-asking", isHidden());
    for (const step of stepsOnPage()) step.toggleAttribute("data-current", numberOf(step) === root.place.step);
  }

  function draw() {
    drawControls();
    showStep();
    if (current()) status.textContent = current().title;
  }

  function change(changes, wait = 0) {
    root.place = { ...root.place, ...changes, at: Date.now() };
    draw();
    reportAfter(current() ? wait : 0);
  }

  // Sends one report at a time. One that comes just as the page has been drawn makes Streamlit drop these controls.
  function reportAfter(wait) {
    clearTimeout(root.report);
    root.report = setTimeout(report, root.isUnanswered ? HOLD_AT_MOST : wait);
  }

  function report() {
    clearTimeout(root.report);
    Object.assign(root, { report: null, isUnanswered: true });
    setStateValue("place", { ...root.place, has: stepsOnPage().map(numberOf).filter(Boolean) });
  }

  function go(step, shown = false) {
    change({ step: Math.max(1, Math.min(data.total, step)), shown: root.place.asking && shown }, REPORT_AFTER);
    if (!data.presenting) whole.scrollIntoView({ block: "nearest" });
  }

  function leave(to) {
    if (root.report) report(); // So that Back returns to this step.
    setStateValue("leave", { to, at: Date.now() });
  }

  function jump({ first, half }, station) {
    if (first >= 0 && first < data.total) go(first + 1);
    else leave({ station, half });
  }

  // Moves by a step. A hidden result is shown first, and going back shows it at once. A held key stops at the end.
  function move(by, isHeld = false) {
    const step = root.place.step + by;
    if (by > 0 && isHidden()) go(step - 1, true);
    else if (step >= 1 && step <= data.total) go(step, by < 0);
    else if (!data.presenting && !isHeld) leave(by > 0 ? "next" : "previous");
  }

  const toggleCode = () => change({ qr: !root.place.qr });
  const onSlides = {
    q: toggleCode,
    Q: toggleCode,
    Escape: () => (root.place.qr ? toggleCode() : leave("exit")),
    Home: () => go(1),
    End: () => go(data.total),
  };
  buttons.previous.onclick = () => move(-1);
  buttons.next.onclick = () => (isAtEnd() && data.presenting ? leave("finish") : move(1));
  buttons.ask.onclick = () => change({ asking: !root.place.asking, shown: false });
  buttons.qr.onclick = toggleCode;
  buttons.exit.onclick = () => leave("exit");
  slider.oninput = () => go(Number(slider.value));
  draw();
  const wasHeld = root.isUnanswered && root.report;
  root.isUnanswered = false;
  if (wasHeld) reportAfter(0);
  listen(root, { move, keys: data.presenting ? onSlides : {}, presenting: data.presenting, signal });
  const watcher = new MutationObserver(showStep);
  watcher.observe(document.body, { childList: true, subtree: true, attributeFilter: ["class"] });
  signal.onabort = () => watcher.disconnect();
}
