// Sets the LaTeX of each `.tex` with the KaTeX that Streamlit carries. What is in sight is set before it is painted.
// What one press would show, the next step or a How?, is set while the reader reads. Without KaTeX the server
// sends MathML, which mathml.py makes.
if (!window.matpowMaths) {
  const SHUT = "details:not([open]) > div";
  const STEP = '.st-key-deck [class*="part-step-"]';
  const OTHER_STEP = `${STEP}:not([data-current])`;
  const READING = 80; // Milliseconds without a change, after which the work ahead starts.
  const SLICE = 6; // Milliseconds of it at a time, so that no key press waits.
  const ATTRIBUTES = { className: "class", ariaHidden: "aria-hidden", strokeWidth: "stroke-width" };
  let katex;
  let timer;

  // Makes a node from a tree of plain objects, which is how Streamlit's KaTeX plugin for rehype gives HTML.
  function asNode({ type, value, tagName, properties, children }, namespace = document.body.namespaceURI) {
    if (type === "text") return value;
    const element = document.createElementNS(properties.xmlns ?? namespace, tagName);
    for (const [name, found] of Object.entries(properties)) {
      element.setAttribute(ATTRIBUTES[name] ?? name, Array.isArray(found) ? found.join(" ") : found);
    }
    element.append(...children.map((child) => asNode(child, element.namespaceURI)));
    return element;
  }

  function setMathml(span) {
    const maths = Object.assign(document.createElement("span"), { className: "katex mathml" });
    maths.innerHTML = span.dataset.mathml;
    span.replaceWith(maths);
  }

  function set(span) {
    if (span.dataset.mathml) return setMathml(span);
    if (!katex) return;
    const children = [{ type: "text", value: span.textContent }];
    const maths = { type: "element", tagName: "span", properties: { className: ["math-inline"] }, children };
    const tree = { type: "root", children: [maths] };
    katex(tree, { message() {} });
    span.replaceWith(...tree.children.map((child) => asNode(child)));
  }

  const all = (selector, within = document) => [...within.querySelectorAll(selector)];

  // Sets the maths of the next step and of each shut fold, and then marks them for scrolling.js to lay out.
  function setAhead() {
    const steps = all(STEP);
    const next = steps.slice(steps.findIndex((step) => step.hasAttribute("data-current")) + 1).slice(0, 1);
    const folds = all(`.blocks details:not([open], ${SHUT} *, ${OTHER_STEP} *)`);
    const waiting = [
      ...next.flatMap((step) => all(`.tex:not(${SHUT} *)`, step)),
      ...folds.flatMap((fold) => all(`.tex:not(${SHUT} ${SHUT} *)`, fold)),
    ];
    const end = performance.now() + SLICE;
    while (waiting.length && performance.now() < end) set(waiting.shift());
    window.matpowMaths.takeRecords();
    if (waiting.length) timer = setTimeout(setAhead);
    else if (!document.querySelector(".st-key-slides")) {
      const ahead = [...next, ...folds];
      for (const part of [...all("[data-ahead]"), ...ahead]) part.toggleAttribute("data-ahead", ahead.includes(part));
    }
  }

  function setInSight() {
    for (const span of all(`.tex:not(${SHUT} *, ${OTHER_STEP} *)`)) set(span);
    window.matpowMaths.takeRecords();
    clearTimeout(timer);
    if (katex || !document.querySelector(".tex:not([data-mathml])")) timer = setTimeout(setAhead, READING);
  }

  // Reloads the page with MathML, unless KaTeX failed only because the network is down or the user is leaving.
  async function askForMathml() {
    await fetch("./_stcore/health", { cache: "no-store" });
    const link = new URL(location.href);
    link.searchParams.set("mathml", 1);
    location.replace(link);
  }

  async function load(name) {
    if (katex || !name) return setInSight();
    try {
      const streamlit = document.querySelector('script[type="module"][src*="static/js/"]').src;
      katex = (await import(new URL(name, streamlit))).default({ strict: "ignore" });
    } catch {
      return askForMathml();
    }
    setInSight();
  }

  window.matpowMaths = Object.assign(new MutationObserver(setInSight), { load });
  window.matpowMaths.observe(document.body, {
    childList: true,
    subtree: true,
    attributeFilter: ["open", "data-current"],
  });
}
window.matpowMaths.load(document.currentScript.dataset.katex);
