import { h } from "./dom.js";

/** Makes a drop-down list. An item is { key, title }, or a group { title, items }. */
export function menu(name, items, chosen, onChoose, properties) {
  const onchange = (event) => onChoose(event.target.value);
  const select = h("select", { "data-name": name, onchange, ...properties }, items.map(option));

  // A layout may have a word that is not on offer, such as a rare unit.
  const isOffered = [...select.options].some(({ value }) => value === chosen);
  if (!isOffered) select.append(option({ key: chosen, title: chosen }));
  select.value = chosen;
  return select;
}

function option({ key, title, items }) {
  if (!items) return h("option", { value: key }, title);
  return items.length > 0 && h("optgroup", { label: title }, items.map(option));
}
