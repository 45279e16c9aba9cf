// Streamlit changes theme without telling the server, so colours are CSS variables that follow this mark.
// CSS has light-dark() for the purpose, but older phones lack it.
if (!window.matpowTheme) {
  const app = document.querySelector(".stApp");
  const mark = () => {
    const [red] = getComputedStyle(app).backgroundColor.match(/\d+/);
    document.documentElement.classList.toggle("dark", red < 128);
  };
  // Streamlit remembers the choice only for the page on which the app was opened.
  const share = () => {
    const key = (address) => `stActiveTheme-${new URL(address).pathname}-v2`;
    const choice = localStorage.getItem(key(performance.getEntriesByType("navigation")[0].name));
    if (choice) for (const link of document.querySelectorAll(".pages a")) localStorage.setItem(key(link.href), choice);
  };
  window.matpowTheme = new MutationObserver(() => {
    mark();
    try {
      share();
    } catch {} // Storage may be blocked.
  });
  window.matpowTheme.observe(app, { attributeFilter: ["class"] });
  mark();
}
