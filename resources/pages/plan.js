"use strict";
const search = document.getElementById("search");
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
// "sao tome" finds "São-Tomé".
const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
const lines = all(".line").map((row) => [row, plain(all("td", row).map((cell) => cell.textContent).join(" "))]);

function filter() {
  const words = plain(search.value).split(/\s+/).filter(Boolean);
  for (const [row, text] of lines) row.hidden = !words.every((word) => text.includes(word));
  for (const group of all("tbody, section:not(#chart)")) group.hidden = !group.querySelector(".line:not([hidden])");
  for (const box of all("a.vessel")) box.classList.toggle("dim", document.getElementById(box.hash.slice(1)).hidden);
  const count = all("#visits .line:not([hidden])").length;
  const total = all("#visits .line").length;
  document.getElementById("found").textContent = words.length ? `Visits that match: ${count} of ${total}.` : "";
  // The tables answer a search, so they come first.
  const chart = document.getElementById("chart");
  const visits = document.getElementById("visits");
  if (chart && visits) (words.length ? visits.after(chart) : visits.before(chart));
  showInChart(words.length ? document.querySelector("a.vessel:not(.dim)") : document.getElementById("now"));
}

function showInChart(element) {
  const frame = document.querySelector(".frame");
  if (!frame || !element) return;
  frame.scrollTop = element.offsetTop - 30;
  if (element.hash) frame.scrollLeft += element.getBoundingClientRect().left - frame.getBoundingClientRect().left - 70;
}

search.hidden = false;
search.addEventListener("input", () => {
  filter();
  const top = document.querySelector("header").offsetHeight;
  if (window.scrollY > top) window.scrollTo(0, top);
});
for (const box of all("a.vessel")) {
  box.addEventListener("click", () => {
    if (box.classList.contains("dim")) {
      search.value = "";
      filter();
    }
  });
}
showInChart(document.getElementById("now"));
