// A formula that is a little too wide shrinks to fit, whatever still scrolls takes keyboard focus,
// and a large matrix opens at its pivot.
if (!window.matpowScrolling) {
  let waiting = false;
  const adjust = () => {
    waiting = false;
    for (const box of document.querySelectorAll('[data-testid="stMarkdown"] :is(p, em, table)')) {
      if (!box.clientWidth || box.measured === box.clientWidth + box.textContent) continue;
      box.measured = box.clientWidth + box.textContent;
      if (box.matches("em")) {
        box.style.fontSize = "";
        const room = (box.clientWidth - 12) / box.scrollWidth;
        if (box.scrollWidth > box.clientWidth) box.style.fontSize = `${Math.max(room, 0.72)}em`;
      }
      if (box.scrollWidth > box.clientWidth + 2) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
    for (const grid of document.querySelectorAll(".grid:not([data-placed]):has(.boxed)")) {
      const [cell, frame] = [grid.querySelector(".boxed"), grid].map((part) => part.getBoundingClientRect());
      if (!frame.width) continue;
      grid.dataset.placed = "";
      if (cell.right > frame.right) grid.scrollLeft = cell.left - frame.left - frame.width / 2;
      if (cell.bottom > frame.bottom) grid.scrollTop = cell.top - frame.top - frame.height / 2;
    }
  };
  const soon = () => {
    if (!waiting) setTimeout(adjust, 100);
    waiting = true;
  };
  window.matpowScrolling = new MutationObserver(soon);
  window.matpowScrolling.observe(document.body, { childList: true, subtree: true });
  window.addEventListener("resize", soon);
}
