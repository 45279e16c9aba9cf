// A formula or a grid that is a little too wide shrinks to fit, whatever still scrolls takes keyboard focus,
// and a large matrix opens at its pivot. Slides have their own way of fitting.
if (!window.matpowScrolling) {
  const SMALLEST = 0.7; // Of the usual size.
  const BOXES = ".blocks :is(p, table.list, .grids)";
  const UNSEEN =
    '.st-key-slides, :is(details, .st-key-deck [class*="part-step-"]):not([open], [data-current], [data-ahead])';
  let waiting = false;

  const isLong = (box) => box.matches("table") && box.scrollHeight > box.clientHeight + 2;

  // Shrinks a formula to fit. Some screens round the width of each character, so one try may not be enough.
  function fitFormula(box) {
    box.style.fontSize = "";
    for (let size = 1; size > SMALLEST && box.scrollWidth > box.clientWidth; ) {
      size = Math.max(SMALLEST, (size * (box.clientWidth - 12)) / box.scrollWidth);
      box.style.fontSize = `${size}em`;
    }
  }

  // Sets grids side by side if it can, and otherwise one above the other. On a phone both stay in sight.
  function fitGrids(box) {
    box.style.fontSize = "";
    box.classList.remove("stacked");
    const widths = [...box.querySelectorAll(":scope > :is(.grid, .arrow)")].map((part) => part.scrollWidth);
    const gaps = (widths.length - 1) * Number.parseFloat(getComputedStyle(box).columnGap);
    const share = (width) => (box.clientWidth - 10) / width;
    const together = share(widths.reduce((sum, width) => sum + width, gaps));
    const isStacked = box.classList.toggle("stacked", together < SMALLEST);
    const inSight = innerWidth < innerHeight ? Math.max(0.8, (0.55 * innerHeight) / box.offsetHeight) : 1;
    const size = isStacked ? Math.min(share(Math.max(...widths)), inSight) : together;
    if (size < 1) box.style.fontSize = `${Math.max(size, SMALLEST)}em`;
  }

  function showPivot(grid) {
    const [cell, frame] = [grid.querySelector(".boxed"), grid].map((part) => part.getBoundingClientRect());
    if (!frame.width) return;
    grid.dataset.placed = "";
    if (cell.right > frame.right) grid.scrollLeft = cell.left - frame.left - frame.width / 2;
    if (cell.bottom > frame.bottom) grid.scrollTop = cell.top - frame.top - frame.height / 2;
  }

  function adjust() {
    waiting = false;
    const fonts = [...document.fonts].filter((font) => font.status === "loaded").length;
    for (const box of document.querySelectorAll(BOXES)) {
      if (box.closest(UNSEEN) || !box.clientWidth) continue;
      const state = [box.clientWidth, fonts, (box.querySelector(".grid") ?? box).textContent].join();
      if (box.measured === state) continue;
      box.measured = state;
      if (box.matches(".formula")) fitFormula(box);
      if (box.matches(".grids")) fitGrids(box);
      else if (box.scrollWidth > box.clientWidth + 2 || isLong(box)) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
    for (const grid of document.querySelectorAll(".grid:not([data-placed]):has(.boxed)")) showPivot(grid);
  }

  const soon = () => {
    if (!waiting) requestAnimationFrame(adjust);
    waiting = true;
  };
  window.matpowScrolling = new MutationObserver(soon);
  window.matpowScrolling.observe(document.body, {
    childList: true,
    subtree: true,
    attributeFilter: ["open", "data-current", "data-ahead"],
  });
  window.addEventListener("resize", soon);
  document.fonts.addEventListener("loadingdone", soon);
}
