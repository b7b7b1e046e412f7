// Moves among a table's gaps, fills them from a pasted block, and saves in place. Typing and saving work without it.
"use strict";
const sheet = document.getElementById("sheet");
const boxIn = (cell) => cell?.querySelector("input[type=text]");

function say(text, isBad = false) {
  Object.assign(document.getElementById("told"), { textContent: text, className: isBad ? "bad" : "" });
}

function rowsFrom(box) {
  const rows = [...box.closest("table").querySelectorAll("tr.job")];
  return [rows, rows.indexOf(box.closest("tr")), box.closest("td").cellIndex];
}

function neighbor(box, step) {
  const [rows, at, column] = rowsFrom(box);
  const onward = step > 0 ? rows.slice(at + 1) : rows.slice(0, at).reverse();
  return onward.map((row) => boxIn(row.cells[column])).find(Boolean);
}

// Each value goes to the cell at its own place in the block, so that one with no gap never shifts the others.
function paste(box, text) {
  const [rows, at, column] = rowsFrom(box);
  let filled = 0, skipped = 0;
  cellsOf(text).forEach((line, down) => line.forEach((value, across) => {
    const target = boxIn(rows[at + down]?.cells[column + across]);
    if (value && target && !target.readOnly) {
      target.value = value;
      target.dispatchEvent(new Event("input", { bubbles: true }));
      filled += 1;
    } else if (value) skipped += 1;
  }));
  const unused = skipped ? ` Not used, because they fell outside the gaps: ${skipped}.` : "";
  say(`Cells filled: ${filled}.${unused} Check that each is beside its job, and save.`);
}

async function pageAfter(sent) {
  let answer = await fetch(sheet.action, { method: "POST", body: new URLSearchParams(sent) });
  while (answer.status === 202) answer = await fetch(answer.url); // the progress page, which waits before it answers
  if (answer.status >= 500) throw new Error(answer.statusText); // it may have failed after it saved
  return [answer.ok, new DOMParser().parseFromString(await answer.text(), "text/html")];
}

// Keeps whatever was typed or selected while the save was under way.
function showSaved(page, sent) {
  const [focused, old] = [document.activeElement, sheet.querySelector(".sheet")];
  const typedSince = [...old.querySelectorAll(".typed:not([readonly])")];
  const tickedSince = [...old.querySelectorAll("[name=job]:checked")].map((tick) => tick.value);
  const [wasInTable, cell] = [old.contains(focused), focused.closest("td")?.id];
  for (const part of [".sheet", ".totals", ".views", "#next-step"]) document.querySelector(part).replaceWith(page.querySelector(part));
  for (const box of typedSince) sheet.elements[box.name]?.replaceWith(box);
  if (sent.get("value") || sent.get("reason")) sheet.elements.value.value = sheet.elements.reason.value = "";
  else for (const tick of sheet.querySelectorAll("[name=job]")) tick.checked = tickedSince.includes(tick.value);
  if (wasInTable) (sheet.elements[focused.name]?.closest?.("td") ?? document.getElementById(cell))?.querySelector("input, a")?.focus();
  document.querySelector(".saved")?.remove();
  document.querySelector("main").prepend(page.querySelector(".saved") ?? "");
  document.body.dataset.state = page.body.dataset.state;
}

function showRefusal(page) {
  for (const { name } of page.querySelectorAll("[aria-invalid]")) sheet.elements[name]?.setAttribute("aria-invalid", "true");
  const reasons = page.querySelectorAll("main .bad, main [role=alert] div, main .findings");
  const said = [...reasons].slice(0, 3).map((one) => one.textContent).join(" ");
  say(`Nothing was saved. ${said || page.querySelector("h1")?.textContent || ""}`, true);
}

// A large season takes a few seconds to work out, and typing goes on meanwhile.
async function saveInPlace() {
  const sent = new FormData(sheet), boxes = sheet.querySelectorAll(".typed");
  for (const [name, value] of [...sent]) if (!value) sent.delete(name);
  for (const box of boxes) box.readOnly = true;
  document.body.classList.add("busy");
  say("Saving …");
  try {
    const [isSaved, page] = await pageAfter(sent);
    say("");
    if (isSaved) showSaved(page, sent);
    else showRefusal(page);
  } catch {
    say("That may not have been saved. Load the page again to see.", true);
  }
  for (const box of boxes) box.readOnly = false;
  document.body.classList.remove("busy");
}

if (sheet) {
  const isGap = (target) => target.matches(".sheet input[type=text]");
  let saving = Promise.resolve(), isLeaving = false;
  sheet.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (isGap(event.target) && /[\t\n]/.test(text)) {
      event.preventDefault();
      paste(event.target, text);
    }
  });
  sheet.addEventListener("keydown", (event) => {
    const { target, key } = event;
    // In a box with a list, the arrows choose from it.
    const step = { Enter: 1, ...(target.list ? {} : { ArrowDown: 1, ArrowUp: -1 }) }[key];
    if (!isGap(target) || !step) return;
    event.preventDefault();
    neighbor(target, step)?.focus();
    if (key === "Enter" && sheet.querySelector(".typed")) sheet.requestSubmit();
  });
  sheet.addEventListener("input", ({ target }) => {
    if (isGap(target)) {
      target.classList.toggle("typed", target.value !== "");
      target.removeAttribute("aria-invalid");
    }
    if (target.name === "column") sheet.elements.value.setAttribute("list", target.selectedOptions[0].dataset.list);
    if (target.matches("[data-all]")) {
      for (const tick of target.closest("tbody").querySelectorAll("[name=job]")) tick.checked = target.checked;
    }
  });
  sheet.addEventListener("submit", (event) => {
    isLeaving = !sheet.matches(".in-place");
    if (isLeaving) return;
    event.preventDefault();
    saving = saving.then(saveInPlace);
  });
  // Another set of columns, or a value's source, would otherwise drop what was typed.
  window.addEventListener("beforeunload", (event) => {
    if (sheet.querySelector(".typed:not([readonly])") && !isLeaving) event.preventDefault();
  });
}
