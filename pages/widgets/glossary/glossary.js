// A term opens its definition beside it, with no round trip. The next press, key or scroll closes it.
if (!window.matpowGlossary) {
  const note = document.createElement("div");
  note.className = "definition";
  note.setAttribute("role", "status");
  window.matpowGlossary = document.body.appendChild(note);
  const GAP = 8;
  const on = (name, listener) => document.addEventListener(name, listener, true);
  let openTerm = null;

  function close() {
    openTerm = null;
    note.replaceChildren();
  }

  function open(term) {
    openTerm = term;
    note.textContent = term.title;
    const { left, top, bottom } = term.getBoundingClientRect();
    const fitsBelow = bottom + GAP + note.offsetHeight < innerHeight;
    note.style.left = `${Math.max(GAP, Math.min(left, innerWidth - note.offsetWidth - GAP))}px`;
    note.style.top = `${fitsBelow ? bottom + GAP : top - GAP - note.offsetHeight}px`;
  }

  on("click", (event) => {
    const term = event.target.closest('a[href="#term"]');
    if (!term) return close();
    event.preventDefault();
    event.stopPropagation();
    if (term === openTerm) close();
    else open(term);
  });
  // Keys are heard on the window, so that Escape closes a definition before it can end a presentation.
  const onKey = (event) => {
    if (event.key === "Escape" && openTerm) event.stopPropagation();
    if (event.key !== "Enter") close();
  };
  addEventListener("keydown", onKey, true);
  on("wheel", close);
  on("touchmove", close);
}
