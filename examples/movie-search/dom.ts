/// <reference lib="dom" />

export const find = <Found extends HTMLElement>(selector: string): Found =>
  document.querySelector<Found>(selector)!;

/** A child that is a string becomes text, and never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}
