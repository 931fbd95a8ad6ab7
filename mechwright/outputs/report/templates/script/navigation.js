// Finding one's way in a long report: the filter, folding, and links into what is folded.

const folds = [...document.querySelectorAll("details")];
const filter = document.querySelector("#filter");

/** Opens the folds that `opens` picks, and returns a function that puts them all back. */
function unfold(opens) {
  const before = folds.map((fold) => fold.open);
  for (const fold of folds) fold.open ||= opens(fold);
  return () => folds.forEach((fold, i) => (fold.open = before[i]));
}

let refoldAfterFilter = null;
let lines = null;

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  lines ??= [...document.querySelectorAll(".line")].map((line) => {
    const subject = line.closest("[data-subject]")?.dataset.subject ?? "";
    return [line, `${subject} ${line.textContent}`.toLowerCase()];
  });
  let found = 0;
  const groups = new Set();
  for (const [line, text] of lines) {
    const matches = words.every((word) => text.includes(word));
    line.classList.toggle("filtered", !matches);
    found += matches;
    if (matches) for (let group = line; group; group = group.parentElement) groups.add(group);
  }
  for (const group of document.querySelectorAll("main > section, main details, tbody[data-subject]")) {
    group.classList.toggle("filtered", words.length > 0 && !groups.has(group));
  }
  refoldAfterFilter?.();
  refoldAfterFilter = words.length ? unfold((fold) => groups.has(fold)) : null;
  document.querySelector("#found").textContent = words.length ? `${found} found` : "";
}

function reveal(link) {
  if (filter.value) {
    filter.value = "";
    applyFilter();
  }
  const target = document.getElementById(link.hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

if (filter) {
  let refoldAfterPrint = null;
  filter.hidden = false;
  filter.addEventListener("input", applyFilter);
  for (const link of document.querySelectorAll('a[href^="#"]')) link.addEventListener("click", () => reveal(link));
  addEventListener("beforeprint", () => (refoldAfterPrint ??= unfold(() => true)));
  addEventListener("afterprint", () => {
    refoldAfterPrint?.();
    refoldAfterPrint = null;
  });
}
