// Moves the distribution in a chain's diagram, and picks out the arrows that leave a state.
if (!window.matpowDiagram) {
  window.matpowDiagram = true;
  const STEP = 600; // Milliseconds.

  const show = (figure, n) => {
    const shares = JSON.parse(figure.querySelector("[data-shares]").dataset.shares)[n];
    for (const [i, state] of figure.querySelectorAll(".state").entries()) {
      state.querySelector(".share").style.transform = `scale(${Math.sqrt(shares[i])})`;
      state.querySelector(".number")?.replaceChildren(shares[i].toFixed(2));
    }
    figure.querySelector("input").value = n;
    figure.querySelector("output").textContent = `n = ${n}`;
  };

  const stop = (figure) => {
    figure.timer = clearInterval(figure.timer);
    figure.querySelector("button").textContent = "▶ Play";
  };

  const play = (figure) => {
    const slider = figure.querySelector("input");
    const advance = () => {
      show(figure, (Number(slider.value) + 1) % (Number(slider.max) + 1));
      if (slider.value === slider.max || !figure.isConnected) stop(figure);
    };
    figure.querySelector("button").textContent = "Pause";
    figure.timer = setInterval(advance, STEP);
    advance();
  };

  const pick = (figure, state) => {
    const isNew = state !== figure.querySelector(".picked")?.dataset.from;
    for (const part of figure.querySelectorAll("[data-from]")) {
      part.classList.toggle("picked", isNew && part.dataset.from === state);
    }
  };

  document.addEventListener("click", ({ target }) => {
    const figure = target.closest(".chain");
    if (!figure) return;
    if (target.closest("button")) (figure.timer ? stop : play)(figure);
    else if (target.closest("svg")) pick(figure, target.closest(".state")?.dataset.state);
  });
  document.addEventListener("input", ({ target }) => {
    const figure = target.closest(".chain");
    if (!figure) return;
    stop(figure);
    show(figure, Number(target.value));
  });
}
