// A link holds the matrix as it was when the page was drawn. If it is pressed while a field has
// uncommitted typing, it waits for the redraw. On a phone it also closes the sidebar that covers the page.
if (!window.matpowLinks) {
  window.matpowLinks = true;
  const LINK = 'a[data-testid="stPageLink-NavLink"]';
  let typing = false;
  let waiting = false;
  let settling;
  const on = (name, listener) => document.addEventListener(name, listener, true);
  const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

  on("input", (event) => {
    clearTimeout(settling);
    typing = event.target.matches('textarea, [type="text"]');
  });
  on("focusout", () => {
    clearTimeout(settling);
    settling = setTimeout(() => {
      typing = false;
    }, 400); // The press that took the focus may be on a link.
  });
  on("pointerdown", async (event) => {
    const link = event.target.closest(LINK);
    if (!link || !typing || event.button) return;
    const label = link.textContent;
    waiting = true;
    await pause(600);
    while (document.querySelector('[data-test-script-state="running"]')) await pause(50);
    waiting = typing = false;
    [...document.querySelectorAll(LINK)].find((fresh) => fresh.textContent === label)?.click();
  });
  on("click", (event) => {
    if (!event.target.closest(LINK)) return;
    if (waiting) {
      event.preventDefault();
      event.stopPropagation();
    } else if (innerWidth < 768) {
      document.querySelector('[aria-expanded="true"] [data-testid="stSidebarCollapseButton"] button')?.click();
    }
  });
}
