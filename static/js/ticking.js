// Ticking many boxes at once.

const boxes = (selector) => [...document.querySelectorAll(selector)];

document.addEventListener("change", ({ target }) => {
  const { tickAll } = target.dataset;
  if (tickAll) for (const box of boxes(`[data-column~="${tickAll}"]`)) box.checked = target.checked;
  const every = document.querySelector("[name=every_sample]");
  if (every && target !== every && !target.checked && target.matches("[data-column~=samples], [data-tick-all=samples]")) every.checked = false;
});

// A set's button ticks its tests, or unticks them if they all are.
document.addEventListener("click", ({ target }) => {
  const keys = target.dataset.ticks?.split(" ");
  if (!keys) return;
  const own = boxes("[name=tests]").filter((box) => keys.includes(box.value));
  const tick = own.some((box) => !box.checked);
  for (const box of own) box.checked = tick;
});
