// The list under the search box. The arrow keys choose, Enter or Tab takes, and Escape closes.
import { complete, type Completion } from 'anyfield/filter';
import { element } from './dom.js';
import { COLUMNS, SEARCHED, SHAPE } from './shape.js';

/** After `star `, a list of every field would only hide the results. */
function isBetweenWords(text: string): boolean {
  const lastWord = text.trimEnd().split(/[\s(]/).at(-1)!;
  return /^[^=<>~]+\s$/.test(text) && !COLUMNS.includes(lastWord);
}

/** `onChange` is called when the text has changed, and when the list has closed. */
export function attachCompletion(
  input: HTMLInputElement,
  list: HTMLElement,
  onChange: () => void,
): void {
  let completion: Completion | undefined;
  let chosen = -1;

  function show(): void {
    const items = (completion?.options ?? []).map(({ label, kind }, index) => {
      const item = Object.assign(element('li', label), { id: `option-${index}`, role: 'option' });
      item.dataset.kind = kind;
      item.ariaSelected = String(index === chosen);
      item.addEventListener('click', () => take(index));
      return item;
    });
    list.replaceChildren(...items);
    list.hidden = items.length === 0;
    input.ariaExpanded = String(!list.hidden);
    input.setAttribute('aria-activedescendant', items[chosen]?.id ?? '');
    items[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  function update(isOpen: boolean): void {
    completion = isOpen
      ? complete(input.value, input.selectionStart!, SHAPE, { search: SEARCHED })
      : undefined;
    chosen = -1;
    show();
    onChange();
  }

  function take(index: number): void {
    const { from, to, options } = completion!;
    const { label, kind } = options[index]!;
    const opensBracket = kind === 'function' || /^(not )?in$/.test(label);
    // A related row is not compared itself, so go on to its fields.
    const leadsFurther = kind === 'field' && label === 'studio';
    input.setRangeText(label + (opensBracket ? '(' : leadsFurther ? '.' : ' '), from, to, 'end');
    update(true);
  }

  input.addEventListener('input', () => update(!isBetweenWords(input.value)));
  input.addEventListener('blur', () => update(false));
  input.addEventListener('click', () => update(false));
  // Else the input would lose its focus, and the list close, before the click.
  list.addEventListener('mousedown', (event) => event.preventDefault());
  input.addEventListener('keydown', (event) => {
    const { key } = event;
    const count = list.children.length;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      event.preventDefault();
      if (list.hidden) return update(true);
      chosen =
        key === 'ArrowDown' ? (chosen + 1) % count : (Math.max(chosen, 0) + count - 1) % count;
      show();
    } else if ((key === 'Enter' || key === 'Tab') && chosen >= 0) {
      event.preventDefault();
      take(chosen);
    } else if (['Enter', 'Escape', 'ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key))
      update(false);
  });
}
