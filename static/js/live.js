// Keeps a form's notes and visible fields in step with the server's live answers.
// The server decides everything, so the same pages work without this file.
"use strict";

const form = document.getElementById("answers");
const live = document.getElementById("live");
const offline = document.getElementById("offline");

// Naming this page and counting its requests lets the server tell it from another tab.
const page = Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");
let sequence = 0;
form.addEventListener("formdata", ({ formData }) => {
  formData.set("page", page);
  formData.set("sequence", ++sequence);
});
form.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.parameters.page = page;
  detail.parameters.sequence = ++sequence;
});

function showFeedback({ notes, hidden }) {
  const absent = new Set(hidden);
  for (const part of form.querySelectorAll("[id^=field-], [id^=section-], [id^=drawing-]")) {
    part.hidden = absent.has(part.id);
  }
  for (const field of form.querySelectorAll("[id^=field-]")) {
    const name = field.id.slice("field-".length);
    const [tone, text] = notes[name] || ["", ""];
    field.dataset.tone = tone;
    field.querySelector(".note").textContent = text;
    field.querySelector("input:not([type=radio], [type=hidden]), textarea")?.setAttribute("aria-invalid", tone === "error");
  }
  if (!Object.values(notes).some(([tone]) => tone === "error")) document.getElementById("faults")?.remove();
}

// A motor picked with the mouse fills in the form at once. Arrow keys only browse, until the button is pressed.
for (const picker of form.querySelectorAll(".picker")) {
  let browsing = false;
  picker.addEventListener("keydown", () => (browsing = true));
  picker.addEventListener("pointerdown", () => (browsing = false));
  picker.addEventListener("change", ({ target }) => target.value && !browsing && picker.querySelector("button").click());
}

function nameSuppliers() {
  for (const label of form.querySelectorAll("[data-supplier]")) {
    label.dataset.unnamed ??= label.textContent;
    label.textContent = form.elements[`supplier_${label.dataset.supplier}_name`].value.trim() || label.dataset.unnamed;
  }
}
nameSuppliers();
form.addEventListener("input", nameSuppliers);

let opened = new Map();
live.addEventListener("htmx:beforeSwap", () => {
  opened = new Map(Array.from(live.querySelectorAll("details[data-key]"), (part) => [part.dataset.key, part.open]));
});
live.addEventListener("htmx:afterSwap", () => {
  for (const part of live.querySelectorAll("details[data-key]")) part.open ||= opened.get(part.dataset.key) === true;
  showFeedback(JSON.parse(document.getElementById("feedback").dataset.feedback));
  const announcement = document.getElementById("announcement");
  const news = live.querySelector("[data-announce]")?.textContent ?? "";
  if (announcement.textContent !== news) announcement.textContent = news;
});

form.addEventListener("htmx:afterRequest", ({ detail }) => {
  const { status } = detail.xhr;
  offline.hidden = status === 200 || status === 409;
  live.classList.toggle("outdated", status !== 200);
  const address = detail.xhr.getResponseHeader("X-Page-Address");
  if (address) history.replaceState(null, "", address);
});
