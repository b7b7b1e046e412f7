// Moves among a table's gaps, and fills them from a pasted block. Typing and saving work without it.
"use strict";
const sheet = document.getElementById("sheet");
const boxIn = (cell) => cell?.querySelector("input[type=text]");

function rowsFrom(box) {
  const rows = [...box.closest("table").querySelectorAll("tr.job")];
  return [rows, rows.indexOf(box.closest("tr")), box.closest("td").cellIndex];
}

function neighbor(box, step) {
  const [rows, at, column] = rowsFrom(box);
  const onward = step > 0 ? rows.slice(at + 1) : rows.slice(0, at).reverse();
  return onward.map((row) => boxIn(row.cells[column])).find(Boolean);
}

// Excel puts quotes around a cell that has a line break in it.
function cellsOf(text) {
  const lines = [[]];
  const cells = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n").matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy);
  for (const [, quoted, bare, end] of cells) {
    lines.at(-1).push((bare ?? quoted.replaceAll('""', '"')).replace(/\s+/g, " ").trim());
    if (end === "\n") lines.push([]);
  }
  return lines;
}

// Each value goes to the cell at its own place in the block, so that one with no gap never shifts the others.
function paste(box, text) {
  const [rows, at, column] = rowsFrom(box);
  let filled = 0, skipped = 0;
  cellsOf(text).forEach((line, down) => line.forEach((value, across) => {
    const target = boxIn(rows[at + down]?.cells[column + across]);
    if (value && target) {
      target.value = value;
      target.dispatchEvent(new Event("input", { bubbles: true }));
      filled += 1;
    } else if (value) skipped += 1;
  }));
  const unused = skipped ? ` Not used, because they fell outside the gaps: ${skipped}.` : "";
  document.getElementById("pasted").textContent = `Cells filled: ${filled}.${unused} Check that each is beside its job, and save.`;
}

if (sheet) {
  const isGap = (target) => target.matches(".sheet input[type=text]");
  const back = sheet.elements.back, here = back.value;
  sheet.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (isGap(event.target) && /[\t\n]/.test(text)) {
      event.preventDefault();
      paste(event.target, text);
    }
  });
  sheet.addEventListener("keydown", ({ target, key }) => {
    if (!isGap(target)) return;
    if (key === "Enter") back.value = `${here}#${(neighbor(target, 1) ?? target).closest("td").id}`;
    // In a box with a list, the arrows choose from it.
    if (!target.list && (key === "ArrowDown" || key === "ArrowUp")) neighbor(target, key === "ArrowUp" ? -1 : 1)?.focus();
  });
  sheet.addEventListener("input", ({ target }) => {
    if (isGap(target)) target.classList.toggle("typed", target.value !== "");
    if (target.name === "column") sheet.elements.value.setAttribute("list", target.selectedOptions[0].dataset.list);
    if (target.matches("[data-all]")) {
      for (const tick of target.closest("tbody").querySelectorAll("[name=job]")) tick.checked = target.checked;
    }
  });
  // Another set of columns, or a value's source, would otherwise drop what was typed.
  window.addEventListener("beforeunload", (event) => {
    if (sheet.querySelector(".typed") && !sheet.dataset.sent) event.preventDefault();
  });
  sheet.addEventListener("submit", () => { sheet.dataset.sent = "yes"; });
  document.getElementById(location.hash.slice(1))?.querySelector("input[type=text], a")?.focus();
}
