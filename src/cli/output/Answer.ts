import { fromPath, SView } from 'anyfield';
import type { AsyncSequence } from 'anyfield/sequence';
import type { Row } from '../call/Row';

export interface Answer {
  readonly rows: AsyncSequence<Row>;
  /** The selected keys, or `undefined` to show whole rows. */
  readonly headers: readonly string[] | undefined;
  /** For whole rows: the order in which a CSV file had its keys. */
  readonly order: readonly string[] | undefined;
}

export type View = Pick<SView<Row, unknown[]>, 'headers' | 'row'>;

export const viewOf = (headers: readonly string[]): View =>
  SView(...headers.map((header) => fromPath<Row, unknown>([header]).as(header)));

/** The table module takes a while to load, so it is loaded only for output that needs it. */
export const loadTables = (): Promise<typeof import('anyfield/table')> => import('anyfield/table');

/** Any keys that `order` lacks come last. */
export const inOrder = (keys: readonly string[], order: readonly string[] = []): string[] => [
  ...order.filter((key) => keys.includes(key)),
  ...keys.filter((key) => !order.includes(key)),
];

export async function viewFor({ headers, order }: Answer, rows: readonly Row[]): Promise<View> {
  if (headers) return viewOf(headers);
  const view = (await loadTables()).inferView(rows);
  if (!order || !rows.length) return order ? viewOf(order) : view;
  const sorted = inOrder(view.headers, order);
  const places = sorted.map((header) => view.headers.indexOf(header));
  return {
    headers: sorted,
    row(row) {
      const cells = view.row(row);
      return places.map((place) => cells[place]);
    },
  };
}
