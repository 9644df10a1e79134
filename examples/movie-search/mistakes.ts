// Checks the filter as it is typed, underlines a mistake, and offers its correction as a link.
import { ParseError, parseFilter } from 'anyfield/filter';
import { element, find } from './dom.js';
import { MAX_LENGTH, SEARCHED, SHAPE } from './shape.js';

const input = find<HTMLInputElement>('#where');
const underlay = find('#underlay');

input.addEventListener('scroll', () => (underlay.scrollLeft = input.scrollLeft));

export function mistakeIn(text: string): ParseError | undefined {
  try {
    parseFilter(text, SHAPE, { maxLength: MAX_LENGTH, search: SEARCHED });
    return undefined;
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

function linkTo(suggestion: string, follow: (text: string) => void): HTMLElement {
  const link = element('a', suggestion);
  link.href = `?${new URLSearchParams({ where: suggestion })}`;
  link.addEventListener('click', (event) => {
    event.preventDefault();
    follow(suggestion);
  });
  return link;
}

export function showMistake(mistake: ParseError | undefined, follow: (text: string) => void): void {
  const text = input.value;
  const { position = 0, end = 0, problem = '', suggestion } = mistake ?? {};
  // Where something is missing, a space is underlined in its place.
  const marked = mistake
    ? [text.slice(0, position), element('mark', text.slice(position, end) || ' '), text.slice(end)]
    : [];
  underlay.replaceChildren(...marked);
  underlay.scrollLeft = input.scrollLeft;
  input.ariaInvalid = String(mistake !== undefined);

  // A click on the link blurs the input first. Replacing the link at that moment would lose the click.
  const shown = find('#mistake');
  if (shown.textContent === (suggestion ? `${problem} Try: ${suggestion}` : problem)) return;
  shown.replaceChildren(problem, ...(suggestion ? [' Try: ', linkTo(suggestion, follow)] : []));
}
