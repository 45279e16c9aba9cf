// Acts out the moves between two grids when they come into view, and shows the arithmetic of an entry that is
// pointed at. The tables hold the final values all along: what moves is a copy of some cells, a "ghost".
if (!window.matpowGrids) {
  const DURATIONS = { swap: 450, scale: 400, add: 650, stack: 600 }; // Milliseconds.
  const SPREAD = 900; // Additions, and columns, set off one after another within this time.
  const isStill = matchMedia("(prefers-reduced-motion: reduce)");

  const entries = (row) => [...row.querySelectorAll("td[class]:not(.note)")];
  const rowsOf = (grid) => [...grid.querySelectorAll("tbody tr")].map(entries);
  const box = (cell) => cell.getBoundingClientRect();
  const way = (from, to) => `translate(${box(to).right - box(from).right}px, ${box(to).top - box(from).top}px)`;

  // Makes copies of `cells`, laid over `places`.
  function ghost(grids, cells, places, factor = "") {
    const [frame, corner] = [box(grids), box(places[0])];
    const copy = Object.assign(document.createElement("div"), {
      className: "ghost",
      translate: false,
      ariaHidden: "true",
    });
    copy.style.cssText = `left: ${corner.left - frame.left}px; top: ${corner.top - frame.top}px; opacity: 0;
      height: ${corner.height}px`;
    for (const [j, cell] of cells.entries()) {
      const [{ left, top, width, height }, look] = [box(places[j]), getComputedStyle(cell)];
      const entry = copy.appendChild(document.createElement("div"));
      entry.appendChild(document.createElement("span")).append(...cell.cloneNode(true).childNodes);
      entry.style.cssText = `left: ${left - corner.left}px; top: ${top - corner.top}px; width: ${width}px;
        height: ${height}px; color: ${look.color}; padding-right: ${look.paddingRight}`;
      copy.style.fontSize = look.fontSize;
      copy.style.fontFamily = look.fontFamily;
    }
    if (factor)
      copy.append(Object.assign(document.createElement("span"), { className: "factor", textContent: factor }));
    return copy;
  }

  // Gives each move the times at which it starts and ends. Those of one kind run together.
  function timed(moves) {
    let [start, end] = [0, 0];
    return moves.map((move) => {
      const alike = moves.filter((other) => other.kind === move.kind);
      if (move === alike[0]) start = end;
      const from = start + (SPREAD * alike.indexOf(move)) / alike.length;
      end = from + DURATIONS[move.kind];
      return { ...move, from, to: end };
    });
  }

  // A scene is a ghost, the time for which it is seen and how it travels; or cells that are blank until some time.
  function columnScenes(grids, before, after, moves) {
    return moves.flatMap(({ source, target, from, to }) => {
      const column = before.map((row) => row[source]);
      const places = column.map((_, i) => after[target + i].at(-1));
      const path = [way(places[0], column[0]), "none"];
      return [
        { ghost: ghost(grids, column, places), from, to, path, isFlying: true },
        { blank: places, to },
      ];
    });
  }

  function rowScenes(grids, before, after, moves) {
    const swap = moves.find((move) => move.kind === "swap");
    const origin = (i) => (i === swap?.source ? swap.target : i === swap?.target ? swap.source : i);
    const lastEnd = (i) => Math.max(...moves.filter((move) => move.target === i).map((move) => move.to), swap?.to ?? 0);
    const changed = new Set(moves.flatMap((move) => (move === swap ? [move.source, move.target] : [move.target])));
    const waiting = [...changed].flatMap((i) => {
      const [from, to] = [origin(i) === i ? 0 : swap.to, lastEnd(i)];
      return [
        { ghost: ghost(grids, before[origin(i)], after[i]), from, to },
        { blank: after[i], to },
      ];
    });
    const flight = (cells, start, end, { from, to, factor }) => ({
      ghost: ghost(grids, cells, after[end], factor && `${factor} ×`),
      path: [way(after[end][0], after[start][0]), "none"],
      isFlying: true,
      from,
      to,
    });
    const flying = moves.flatMap((move) => {
      const { kind, source, target } = move;
      if (kind === "add") return [flight(after[source], source, target, move)];
      if (kind === "scale") return [flight(before[origin(target)], target, target, move)];
      return [flight(before[source], source, target, move), flight(before[target], target, source, move)];
    });
    return [...waiting, ...flying];
  }

  function stop(grids) {
    for (const animation of grids.playing ?? []) animation.cancel();
    grids.querySelector(".ghosts")?.remove();
  }

  function play(grids) {
    stop(grids);
    const [before, after] = [...grids.querySelectorAll(".grid")].map(rowsOf);
    const moves = timed(JSON.parse(grids.dataset.moves));
    const scenes = (moves[0].kind === "stack" ? columnScenes : rowScenes)(grids, before, after, moves);
    const layer = grids.appendChild(Object.assign(document.createElement("div"), { className: "ghosts" }));
    grids.playing = scenes.flatMap(({ blank, ghost: copy, from, to, path = ["none", "none"], isFlying = false }) => {
      if (blank) return blank.map((cell) => cell.animate({ color: ["transparent", "transparent"] }, to));
      layer.appendChild(copy).classList.toggle("flying", isFlying);
      const timing = { delay: from, duration: to - from, easing: "ease-in-out" };
      const animation = copy.animate({ transform: path, opacity: [1, 1] }, timing);
      animation.onfinish = () => copy.remove();
      return [animation];
    });
  }

  const inView = new IntersectionObserver(
    (changes) => {
      for (const { target, isIntersecting } of changes) {
        const grids = target.closest(".grids[data-moves]");
        if (grids) (isIntersecting && !isStill.matches ? play : stop)(grids);
      }
    },
    { threshold: 0.3 },
  );

  // Ghosts are placed in pixels, so they start again if the type is refitted under them.
  const resized = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.clientWidth && target.parentElement.querySelector(".ghost")) play(target.parentElement);
    }
  });

  function adopt() {
    for (const grids of document.querySelectorAll(".grids[data-moves]")) {
      const [arrow, after] = [grids.querySelector(".arrow"), grids.querySelector(".arrow + .grid")];
      if (after.isWatched) continue;
      after.isWatched = true;
      inView.observe(after);
      resized.observe(after);
      Object.assign(arrow, { tabIndex: 0, title: "Show it happen" });
      arrow.setAttribute("role", "button");
      arrow.setAttribute("aria-label", arrow.title);
      arrow.onclick = () => play(grids);
      arrow.onkeydown = (event) => [" ", "Enter"].includes(event.key) && play(grids);
    }
  }

  const note = Object.assign(document.createElement("div"), { className: "sum", translate: false, hidden: true });

  // Finds what a cell was made from: the entry as it was, and that of the pivot's row.
  function ingredients(cell) {
    const grids = cell.closest(".grids[data-moves]");
    if (!grids) return [];
    const [before, after] = [...grids.querySelectorAll(".grid")].map(rowsOf);
    const [i, j] = [cell.parentElement.sectionRowIndex, entries(cell.parentElement).indexOf(cell)];
    const moves = JSON.parse(grids.dataset.moves);
    const swap = moves.find(({ kind, source, target }) => kind === "swap" && [source, target].includes(i));
    const added = moves.filter(({ kind, target }) => kind === "add" && target === i);
    return [before[swap ? swap.source + swap.target - i : i][j], ...added.map(({ source }) => after[source][j])];
  }

  function point({ target }) {
    for (const cell of document.querySelectorAll(".grid .used")) cell.classList.remove("used");
    const cell = target.closest?.("[data-sum]");
    note.hidden = !cell;
    if (!cell) return;
    for (const used of ingredients(cell)) used.classList.add("used");
    note.textContent = cell.dataset.sum;
    note.style.cssText = `left: 0; font-size: max(1rem, ${getComputedStyle(cell).fontSize})`;
    const { left, width, bottom } = box(cell);
    const centred = left + (width - note.offsetWidth) / 2;
    note.style.left = `${Math.max(8, Math.min(centred, innerWidth - note.offsetWidth - 8))}px`;
    note.style.top = `${bottom + 4}px`;
  }

  document.body.append(note);
  document.addEventListener("pointerover", point);
  for (const name of ["keydown", "scroll"]) document.addEventListener(name, () => point({ target: note }), true);
  window.matpowGrids = new MutationObserver(adopt);
  window.matpowGrids.observe(document.body, { childList: true, subtree: true });
  adopt();
}
