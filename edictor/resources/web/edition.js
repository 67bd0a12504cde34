"use strict";
const bar = document.querySelector(".bar"), forms = document.getElementById("forms"), zoom = document.getElementById("zoom");
const levels = [...bar.querySelectorAll("[name=level]")];
bar.hidden = false;

// Keeps the reader's place while the text reflows.
function reflow(change) {
  const inView = (element) => element.getBoundingClientRect().bottom > bar.offsetHeight;
  const page = [...document.querySelectorAll(".page")].find(inView);
  const anchor = scrollY && page && ([...page.querySelectorAll(".sentence")].find(inView) || page);
  const top = anchor && anchor.getBoundingClientRect().top;
  change();
  if (anchor) scrollBy(0, anchor.getBoundingClientRect().top - top);
}

// data-lN holds a word as it reads from level N up, as HTML whose text is escaped.
function showLevel(level) {
  for (const word of document.querySelectorAll("[data-l0]")) {
    let at = level;
    while (word.dataset["l" + at] === undefined) at--;
    word.innerHTML = word.dataset["l" + at];
    word.classList.toggle("changed", word.dataset["l" + at] !== word.dataset.l0);
  }
}

bar.addEventListener("change", ({ target }) => {
  if (target.name === "page") document.getElementById(target.value).scrollIntoView();
  else reflow(() => {
    if (target.name === "level") showLevel(levels.indexOf(target));
    else if (target.name !== "layout") document.body.classList.toggle(target.name, target.checked);
    else for (const option of target.options) document.body.classList.toggle(option.value, option.selected);
  });
});

function addRow(label) {
  forms.appendChild(document.createElement("small")).textContent = label;
  return forms.appendChild(document.createElement("span"));
}

document.addEventListener("mouseover", ({ target }) => {
  const word = target.closest(".w, main [data-tag], main [data-lemma]");
  forms.hidden = !word;
  if (!word) return;
  word.removeAttribute("title");
  forms.replaceChildren();
  levels.forEach((level, at) => {
    if (word.dataset["l" + at] !== undefined) addRow(level.value).innerHTML = word.dataset["l" + at] || "∅";
  });
  for (const name of ["tag", "lemma"]) if (word.dataset[name]) addRow(forms.dataset[name]).textContent = word.dataset[name];
  const box = word.getClientRects()[0], below = box.bottom + 6;
  forms.style.left = "0";
  forms.style.left = Math.max(4, Math.min(box.left, innerWidth - forms.offsetWidth - 20)) + "px";
  forms.style.top = (below + forms.offsetHeight < innerHeight ? below : box.top - forms.offsetHeight - 6) + "px";
});
addEventListener("scroll", () => (forms.hidden = true));

for (const image of document.querySelectorAll("figure img")) {
  const enlarge = () => {
    zoom.querySelector("div").replaceChildren(image.cloneNode());
    zoom.showModal();
  };
  image.addEventListener("click", enlarge);
  image.addEventListener("keyup", ({ key }) => key === "Enter" && enlarge());
}
zoom.addEventListener("click", () => zoom.close());
