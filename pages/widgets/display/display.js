// Sets the LaTeX of each `.tex` with the KaTeX that Streamlit carries. What is in sight is set before it is painted.
// What one press would show, the next step or a How?, is set while the reader reads.
if (!window.matpowMaths) {
  const SHUT = "details:not([open]) > div";
  const STEP = '[class^="part-step-"]';
  const READING = 80; // Milliseconds without a change, after which the work ahead starts.
  const SLICE = 6; // Milliseconds of it at a time, so that no key press waits.
  const ATTRIBUTES = { className: "class", ariaHidden: "aria-hidden", strokeWidth: "stroke-width" };
  let katex;
  let ahead;

  // Streamlit has KaTeX as a plugin for rehype, which takes and gives HTML as a tree of plain objects.
  function asNode({ type, value, tagName, properties, children }, namespace = document.body.namespaceURI) {
    if (type === "text") return value;
    const element = document.createElementNS(properties.xmlns ?? namespace, tagName);
    for (const [name, found] of Object.entries(properties)) {
      element.setAttribute(ATTRIBUTES[name] ?? name, Array.isArray(found) ? found.join(" ") : found);
    }
    element.append(...children.map((child) => asNode(child, element.namespaceURI)));
    return element;
  }

  function set(span) {
    const children = [{ type: "text", value: span.textContent }];
    const maths = { type: "element", tagName: "span", properties: { className: ["math-inline"] }, children };
    const tree = { type: "root", children: [maths] };
    katex(tree, { message() {} });
    span.replaceWith(...tree.children.map((child) => asNode(child)));
  }

  const isShown = (step) => getComputedStyle(step).display !== "none";
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];

  function setAhead() {
    const step = all(STEP).find(isShown)?.parentElement;
    const beside = [step?.nextElementSibling, step?.previousElementSibling].filter(Boolean);
    const waiting = [
      ...beside.flatMap((other) => all(`.tex:not(${SHUT} *)`, other)),
      ...all(`.tex:not(${SHUT} ${SHUT} *, ${STEP} *)`),
      ...(step ? all(`.tex:not(${SHUT} ${SHUT} *)`, step) : []),
    ];
    const end = performance.now() + SLICE;
    while (waiting.length && performance.now() < end) set(waiting.shift());
    window.matpowMaths.takeRecords();
    if (waiting.length) ahead = setTimeout(setAhead);
  }

  function setInSight() {
    if (!katex) return;
    const inSteps = all(STEP)
      .filter(isShown)
      .flatMap((step) => all(`.tex:not(${SHUT} *)`, step));
    for (const span of [...all(`.tex:not(${SHUT} *, ${STEP} *)`), ...inSteps]) set(span);
    window.matpowMaths.takeRecords();
    clearTimeout(ahead);
    ahead = setTimeout(setAhead, READING);
  }

  window.matpowMaths = new MutationObserver(setInSight);
  window.matpowMaths.observe(document.body, { childList: true, subtree: true, attributeFilter: ["open"] });
  const streamlit = document.querySelector('script[type="module"][src*="static/js/"]').src;
  import(new URL(document.currentScript.dataset.katex, streamlit)).then((plugin) => {
    katex = plugin.default({ strict: "ignore" });
    setInSight();
  });
}
