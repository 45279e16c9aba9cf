// Puts pieces of HTML on the page, each one element. Those that are there already keep their state, such as open folds.
export function render({ data, parentElement }) {
  const root = parentElement.querySelector(".pieces");
  const wanted = new Map(data);
  for (const piece of [...root.children]) {
    if (wanted.get(piece.number) === piece.html) wanted.delete(piece.number);
    else piece.remove();
  }
  for (const [number, html] of wanted) {
    const piece = Object.assign(document.createElement("template"), { innerHTML: html }).content.firstChild;
    const later = [...root.children].find((other) => other.number > number) ?? null;
    Object.assign(root.insertBefore(piece, later), { number, html });
  }
}
