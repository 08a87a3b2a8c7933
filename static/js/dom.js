/** An element. Children that are strings become text, so nothing typed is ever read as markup. */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value || value === 0) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

export function button(label, onclick, attributes = {}) {
  const look = "btn btn-sm btn-outline-secondary";
  return el("button", { type: "button", class: look, onclick, ...attributes }, label);
}

const shown = new WeakMap();

/** Refill an element only when `data` has changed, so that focus and a half-made click survive. */
export function refill(element, data, build) {
  const now = JSON.stringify(data);
  if (shown.get(element) === now) return;
  shown.set(element, now);
  element.replaceChildren(...present([build()]));
}

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const pageData = (id) => JSON.parse(document.getElementById(id).textContent);

function present(children) {
  return children.flat(Infinity).filter((child) => child || child === 0);
}
