// A press on a link goes to the server, behind whatever was typed. The server answers with a link that is up to date.
const LINK = ".pages a, .stPageLink a";
const ANSWER = '[class*="st-key-followed-"]';
const followed = new Set();

// Follows each link or download that the server answers with once, however often it is drawn.
function followAnswers() {
  for (const answer of document.querySelectorAll(`${ANSWER} :is(.stPageLink a, .stDownloadButton button)`)) {
    const [name] = answer.closest(ANSWER).className.match(/followed-\w+/);
    if (!followed.has(name)) answer.click();
    followed.add(name);
  }
}

export function render({ data, root, setStateValue, signal }) {
  const nav = root.querySelector(".pages");
  if (nav.html !== data.html) Object.assign(nav, { html: data.html, innerHTML: data.html });

  function report(event) {
    const link = event.target.closest(LINK);
    if (!link || link.closest(ANSWER) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (data.isLeaving) return;
    if (document.activeElement.matches("input, textarea")) document.activeElement.blur(); // It then sends its text.
    const [{ search }, isInSidebar] = [new URL(link.href), nav.contains(link)];
    const path = link.getAttribute("href").match(/^[./]*(\w*)/)[1];
    setStateValue("press", { path, query: search.slice(1), isInSidebar, at: Date.now() });
    if (isInSidebar && innerWidth < 768) {
      document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click();
    }
  }

  const watcher = new MutationObserver(followAnswers);
  watcher.observe(document.body, { childList: true, subtree: true });
  signal.onabort = () => watcher.disconnect();
  document.addEventListener("click", report, { capture: true, signal });
  followAnswers();
}
