/**
 * Makes an element, such as h("p.quiet", { title }, "words"). A child that is a string is always text, never markup,
 * and one that is null, undefined, false or "" is left out. A property such as onclick is a listener.
 */
export function h(selector, properties, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else if (isGiven(value)) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  fill(element, children);
  return element;
}

/** Gives an element other children, as h takes them. */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (isGiven(child) && child !== "") element.append(child);
  }
}

const isGiven = (value) => value !== null && value !== undefined && value !== false;
