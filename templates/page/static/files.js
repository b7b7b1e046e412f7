// Sends files as soon as they are chosen or dropped, and offers a column only the units that fit it.
"use strict";
function sendFiles(input) {
  const says = input.form.querySelector("[data-says]");
  if (says) {
    says.textContent = `Sending ${input.files.length} ${input.files.length === 1 ? "file" : "files"} …`;
    input.form.querySelector("progress").hidden = false;
  }
  input.form.requestSubmit();
}
for (const input of document.querySelectorAll("[data-send]")) {
  input.addEventListener("change", () => input.files.length && sendFiles(input));
}

// Each file is named by its path, so that the hidden ones in a folder can be passed over.
async function filesUnder(entry) {
  if (entry.isFile) {
    const file = await new Promise((found, failed) => entry.file(found, failed));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    // A folder is listed a hundred entries at a time.
    const entries = await new Promise((found, failed) => reader.readEntries(found, failed));
    if (!entries.length) return files;
    for (const own of entries) files.push(...await filesUnder(own));
  }
}

const zone = document.querySelector("[data-drop]");
if (zone) {
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  document.addEventListener("drop", async (event) => {
    event.preventDefault();
    document.body.classList.remove("dragging");
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const all = new DataTransfer();
    const input = zone.querySelector("[data-send]");
    try {
      // An attachment that is dragged from an email has no entry.
      const found = items.map((item) => item.webkitGetAsEntry() ? filesUnder(item.webkitGetAsEntry()) : [item.getAsFile()]);
      for (const file of (await Promise.all(found)).flat()) all.items.add(file);
    } catch {
      all.items.clear();
    }
    input.files = all.files;
    if (input.files.length) sendFiles(input);
    else zone.querySelector("[data-says]").textContent = "That could not be read, so nothing was added. Try a button instead.";
  });
}

function fitUnits(chooser, isChanged) {
  const role = chooser.querySelector("select").selectedOptions[0];
  const unit = chooser.querySelector("[data-unit]");
  const toDate = chooser.querySelector("[data-to-date]");
  const units = role.dataset.units?.split("|") ?? [];
  if (isChanged && !units.includes(unit.value)) unit.value = role.dataset.usual ?? "";
  for (const option of unit.options) {
    option.hidden = !option.selected && option.value !== "" && !units.includes(option.value);
  }
  unit.hidden = !units.length && !unit.value;
  toDate.hidden = !("addsUp" in role.dataset);
  chooser.dataset.role = role.value;
}
for (const chooser of document.querySelectorAll(".chooser")) {
  fitUnits(chooser, false);
  chooser.querySelector("select").addEventListener("change", () => fitUnits(chooser, true));
}
