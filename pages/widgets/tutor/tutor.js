// A tap on a row of B names it in the row operation, and what a question has to say is brought into sight.
if (!window.matpowTutor) {
  const PRAISE = ".st-key-lesson .alert.right"; // The next piece follows it.
  const NEWS = `[class*="st-key-help-"], [class*="st-key-verdict-"] .alert, ${PRAISE}`;
  const SETTLING = 150; // Milliseconds for new maths to be laid out.
  let pressed = 0;
  let latest;

  const boxFor = (row) =>
    row?.closest('[class*="st-key-question-"]')?.querySelector('[data-kind="row operations"] input');
  const nameOf = (row) => row.querySelector('th[scope="row"]')?.innerText.match(/\d+/)?.[0];

  // Types a row's name. The first is the row to change; the second is taken from it, with the caret at its multiple.
  function pick(row, box) {
    const [name, isSecond] = [`R${nameOf(row)}`, /R\d+\s*$/.test(box.value)];
    box.value += isSecond ? ` - ${name}` : name;
    box.dispatchEvent(new Event("input", { bubbles: true }));
    if (isSecond || matchMedia("(pointer: fine)").matches) box.focus({ preventScroll: true });
    const caret = box.value.length - (isSecond ? name.length : 0);
    box.setSelectionRange(caret, caret);
  }

  function mark(box) {
    const named = [...box.value.matchAll(/R(\d+)/gi)].map((found) => found[1]);
    for (const row of box.closest('[class*="st-key-question-"]').querySelectorAll(".grid tbody tr")) {
      row.classList.toggle("picked", named.includes(nameOf(row)));
    }
  }

  document.addEventListener(
    "input",
    ({ target }) => target.matches('[data-kind="row operations"] input') && mark(target),
  );
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") pressed = Date.now();
  });
  document.addEventListener("click", ({ target }) => {
    const row = target.closest(".grid tbody tr");
    if (boxFor(row) && nameOf(row)) pick(row, boxFor(row));
    if (target.closest('[class*="st-key-question-"] button')) pressed = Date.now();
    if (target.closest('[class*="st-key-onward-"] button')) document.querySelector(".stMain").scrollTo(0, 0);
  });

  // Only just after a press, so that opening a link leaves the page at its top.
  window.matpowTutor = new MutationObserver(() => {
    const news = Date.now() - pressed < 5000 && [...document.querySelectorAll(NEWS)].findLast((x) => !x.isSeen);
    if (!news) return;
    clearTimeout(latest);
    latest = setTimeout(() => {
      for (const seen of document.querySelectorAll(NEWS)) seen.isSeen = true;
      const block = news.matches(PRAISE) || news.offsetHeight > innerHeight / 2 ? "start" : "nearest";
      news.scrollIntoView({ block, behavior: matchMedia("(prefers-reduced-motion)").matches ? "auto" : "smooth" });
    }, SETTLING);
  });
  window.matpowTutor.observe(document.body, { childList: true, subtree: true });
}
