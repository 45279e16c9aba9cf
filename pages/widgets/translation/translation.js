// Lets a browser translate the page. Our own HTML marks its maths; this marks what KaTeX, Plotly and Streamlit write.
if (!window.matpowTranslation) {
  const KEPT = ".katex, .katex-error, code, kbd, .stPlotlyChart";
  // A browser puts a font element in place of each text that it translates. React still holds the text, and would
  // fail on removing it or inserting before it, and change it unseen. So the text is put back first.
  const translations = new WeakMap();

  function mark(root) {
    for (const part of root.matches(KEPT) ? [root] : root.querySelectorAll(KEPT)) part.translate = false;
  }

  function restore(text) {
    if (text && !text.parentNode) translations.get(text)?.replaceWith(text);
    translations.delete(text);
  }

  const edits = new MutationObserver((changes) => {
    for (const { target } of changes) restore(target);
  });

  function notice({ addedNodes, removedNodes, previousSibling, nextSibling }) {
    for (const node of addedNodes) if (node.nodeType === Node.ELEMENT_NODE) mark(node);
    const font = [addedNodes[0], previousSibling, nextSibling].find((node) => node?.nodeName === "FONT");
    const [text] = removedNodes;
    if (!font || text?.nodeType !== Node.TEXT_NODE || text.parentNode) return;
    translations.set(text, font);
    edits.observe(text, { characterData: true });
  }

  // Where a translation has merged or moved texts, one may have no place to go back to.
  const isLost = (node, parent) => node?.nodeType === Node.TEXT_NODE && node.parentNode !== parent;
  const { insertBefore, removeChild } = Node.prototype;
  Object.assign(Node.prototype, {
    insertBefore(node, next) {
      restore(next);
      return insertBefore.call(this, node, isLost(next, this) ? null : next);
    },
    removeChild(child) {
      restore(child);
      return isLost(child, this) ? child : removeChild.call(this, child);
    },
  });

  window.matpowTranslation = new MutationObserver((changes) => changes.forEach(notice));
  window.matpowTranslation.observe(document.body, { childList: true, subtree: true });
  mark(document.body);
}
