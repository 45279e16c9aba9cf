// A term opens its definition beside it, with no round trip. The next press, key or scroll closes it.
if (!window.matpowGlossary) {
  const note = document.createElement("div");
  note.className = "definition";
  note.setAttribute("role", "status");
  window.matpowGlossary = document.body.appendChild(note);
  const GAP = 8;
  const on = (name, listener) => document.addEventListener(name, listener, true);
  const close = () => note.replaceChildren();

  function open(term) {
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
    if (note.textContent === term.title) close();
    else open(term);
  });
  on("keydown", (event) => event.key === "Enter" || close());
  on("wheel", close);
  on("touchmove", close);
}
