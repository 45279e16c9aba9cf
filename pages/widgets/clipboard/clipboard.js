// Browsers offer their clipboard only to https and localhost, and a classroom uses plain http.
// Streamlit's copy buttons call writeText, so there it is supplied by the older way of copying a selection.
if (!navigator.clipboard) {
  const writeText = async (text) => {
    const focused = document.activeElement;
    const field = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
    field.style.cssText = "position: fixed; top: 0; opacity: 0";
    // Inside any open dialog, which would close if the focus left it.
    (document.querySelector('[role="dialog"]') ?? document.body).append(field);
    field.select();
    field.setSelectionRange(0, text.length);
    const copied = document.execCommand("copy");
    field.remove();
    focused?.focus();
    if (!copied) prompt("Copy this:", text);
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}
