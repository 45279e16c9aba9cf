// A slide that is too tall for the screen shrinks to fit, as far as it stays readable.
if (!window.matpowPresenter) {
  const SMALLEST = 0.55;
  const fit = ([{ target: deck }]) => {
    deck.style.zoom = "";
    const { top, height } = deck.getBoundingClientRect();
    const room = innerHeight - top - document.querySelector('[data-testid="stMain"]').scrollTop - 28;
    if (height > room) deck.style.zoom = Math.max(SMALLEST, room / height);
  };
  const sizes = new ResizeObserver((entries) => requestAnimationFrame(() => fit(entries)));
  let watched = null;
  window.matpowPresenter = new MutationObserver(() => {
    const deck = document.querySelector(".st-key-slide .st-key-deck");
    if (deck === watched) return;
    sizes.disconnect();
    watched = deck;
    if (deck) sizes.observe(deck);
  });
  window.matpowPresenter.observe(document.body, { childList: true, subtree: true });
}
