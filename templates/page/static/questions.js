// Changes the document beside the questions without losing what was typed, and fills boxes from a pasted block.
"use strict";
const BOXES = "input[type=text], input[type=radio], select, textarea";

async function showDocument(control) {
  const sent = new FormData(control.form);
  sent.set("alone", "yes");
  document.body.classList.add("busy");
  try {
    const answer = await fetch(control.form.action, { method: "POST", body: sent });
    const viewer = new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("viewer");
    if (!viewer) return control.form.submit(); // so that the page says what went wrong
    document.getElementById("viewer").replaceWith(viewer);
    document.body.dataset.state = viewer.dataset.state;
    document.getElementById(control.id).focus();
    for (const label of document.querySelectorAll("[data-cite]")) {
      const tick = label.querySelector("input");
      label.hidden = !viewer.dataset.name;
      label.querySelector("b").textContent = viewer.dataset.label;
      Object.assign(tick, { value: viewer.dataset.name, checked: Boolean(label.closest(".alone")) });
      askForSource(tick);
    }
  } finally {
    document.body.classList.remove("busy");
  }
}

function askForSource(tick) {
  const label = tick.form.querySelector("[data-source]");
  label.hidden = Boolean(tick.checked && tick.value && !label.querySelector("input").value);
}

document.addEventListener("change", ({ target }) => {
  if (target.closest("#viewer form")) showDocument(target);
  else if (target.name === "cite") askForSource(target);
});

document.addEventListener("keydown", (event) => {
  const isSaving = event.key === "Enter" && !event.shiftKey && event.target.matches(".boxes textarea, .boxes select");
  if (isSaving) {
    event.preventDefault();
    event.target.form.requestSubmit();
  }
});

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!event.target.matches(".boxes input") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const start = event.target.closest("td");
  const lines = cellsOf(text).filter((line) => line.length);
  let row = start.parentElement;
  // A block of several lines is for the jobs, and not for the line that stands for all of them.
  if (row.matches(".all") && lines.length > 1) row = row.nextElementSibling;
  let skipped = 0;
  for (const line of lines) {
    line.forEach((value, across) => {
      const box = row?.cells[start.cellIndex + across]?.querySelector("input[type=text], select");
      if (box) box.value = value;
      if (value && box?.value !== value) skipped += 1;
    });
    row = row?.nextElementSibling;
  }
  event.target.form.querySelector("[data-pasted]").textContent =
    skipped ? `Pasted values that were not used, because they fit no box: ${skipped}.` : "";
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
});

const first = document.querySelector(".alone [aria-invalid]") ?? document.querySelector(`.alone .boxes :is(${BOXES})`);
first?.focus({ preventScroll: !first.ariaInvalid });

// The document stays scrolled to where it was read.
const paperKey = () => `paper:${document.getElementById("viewer")?.dataset.name}`;
window.addEventListener("pagehide", () => sessionStorage.setItem(paperKey(), document.querySelector(".paper")?.scrollTop ?? 0));
window.addEventListener("load", () => document.querySelector(".paper")?.scrollTo(0, Number(sessionStorage.getItem(paperKey()))));
