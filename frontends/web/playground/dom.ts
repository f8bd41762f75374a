// Elements are made from nodes and text, and never from markup: a file's text stays text.

export function find<Found extends Element>(id: string, type: new () => Found): Found {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${type.name} #${id}`);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...children);
  return element;
}

export function button(label: string, act: () => void, className = ""): HTMLButtonElement {
  const element = make("button", className, label);
  element.type = "button";
  element.addEventListener("click", act);
  return element;
}

export function onClick(id: string, act: () => void): HTMLButtonElement {
  const element = find(id, HTMLButtonElement);
  element.addEventListener("click", act);
  return element;
}

/** Adds the option if the menu lacks it. */
export function choose(menu: HTMLSelectElement, value: string): void {
  if (![...menu.options].some((option) => option.value === value))
    menu.add(new Option(value, value));
  menu.value = value;
}
