// A phone would start each field with a capital, and P is not p. Streamlit has no option to prevent that.
if (!window.matpowEditor) {
  window.matpowEditor = ({ target }) => {
    if (!target.matches?.('textarea, input[type="text"]')) return;
    for (const name of ["autocapitalize", "autocorrect"]) target.setAttribute(name, "off");
    target.spellcheck = false;
  };
  for (const name of ["pointerdown", "focusin"]) document.addEventListener(name, window.matpowEditor, true);
}
