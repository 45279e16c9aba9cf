// A link or a button sends the address as it stands, which would undo typing that the server has yet to put there.
// So one that is pressed just after typing waits for the redraw. The sidebar's links are followed here too.
if (!window.matpowLinks) {
  window.matpowLinks = true;
  const LINK = ".pages a";
  const PRESSED = `${LINK}, .stPageLink a, .stepper button, .stButton button, .stButtonGroup button`;
  let typing = false;
  let waiting = false;
  let settling;
  const on = (name, listener) => document.addEventListener(name, listener, true);
  const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

  function settleIn(milliseconds) {
    clearTimeout(settling);
    settling = setTimeout(() => {
      typing = false;
    }, milliseconds);
  }

  async function pressAfterRedraw(pressed) {
    waiting = true;
    const latest = Date.now() + 2000; // A long computation does not hold it up: the address is written first.
    await pause(600);
    while (Date.now() < latest && document.querySelector('[data-test-script-state="running"]')) await pause(50);
    waiting = typing = false;
    const redrawn = [...document.querySelectorAll(PRESSED)].find((fresh) => fresh.textContent === pressed.textContent);
    (pressed.isConnected ? pressed : redrawn)?.click();
  }

  // Streamlit opens whatever page the history moves to.
  function follow(link) {
    history.pushState(null, "", link.href.replace(/\?$/, ""));
    dispatchEvent(new PopStateEvent("popstate"));
    if (innerWidth < 768) document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click();
  }

  on("input", ({ target }) => {
    clearTimeout(settling);
    typing = target.matches('textarea, [type="text"]');
    if (target.closest(".cells")) settleIn(2000); // The grid reports by itself.
  });
  on("focusout", () => settleIn(400)); // The press that took the focus may be one that has to wait.
  on("click", (event) => {
    const pressed = event.target.closest(PRESSED);
    if (pressed && (typing || waiting)) {
      event.preventDefault();
      event.stopPropagation();
      if (!waiting) pressAfterRedraw(pressed);
    } else if (pressed?.matches(LINK) && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      follow(pressed);
    }
  });
}
