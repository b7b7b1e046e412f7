// The page works without this script, except that it would not notice a saved file.
"use strict";
let hasTyped = false;
document.addEventListener("input", () => { hasTyped = true; });
document.addEventListener("submit", () => { document.body.classList.add("busy"); });
window.addEventListener("pageshow", () => { document.body.classList.remove("busy"); });
for (const button of document.querySelectorAll("[data-back]")) {
  button.addEventListener("click", () => history.back());
}

// The lines of a pasted block, for the screens' own scripts. Excel puts quotes around a cell that has a line break in it.
function cellsOf(text) {
  const lines = [[]];
  const cells = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n").matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy);
  for (const [, quoted, bare, end] of cells) {
    lines.at(-1).push((bare ?? quoted.replaceAll('""', '"')).replace(/\s+/g, " ").trim());
    if (end === "\n") lines.push([]);
  }
  return lines;
}

async function watch() {
  const address = document.body.dataset.watch;
  try {
    const answer = await fetch(address);
    document.getElementById("stopped").hidden = answer.status !== 403;
    const isSending = document.body.classList.contains("busy");
    if (answer.ok && (await answer.json()).state !== document.body.dataset.state && !isSending) {
      // Reloading would throw away what was typed, or send a form again.
      if (hasTyped || document.body.dataset.posted) document.getElementById("changed").hidden = false;
      else location.reload();
    }
  } catch {
    document.getElementById("stopped").hidden = false;
  }
  setTimeout(watch, 2000);
}
if (document.body.dataset.watch) setTimeout(watch, 2000);
