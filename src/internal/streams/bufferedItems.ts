/** The symbol is registered, so that a sequence from one build works with a reader from the other. */
export const BUFFERED_ITEMS: unique symbol = Symbol.for('anyfield.atHand');

/**
 * The items that an async iterator has ready. Taking one from here avoids a promise, which costs as
 * much as reading a short row.
 */
export interface BufferedItems<Item> {
  has(): boolean;
  take(): Item;
}

export const bufferedItemsOf = <Item>(
  iterator: AsyncIterator<Item>,
): BufferedItems<Item> | undefined =>
  (iterator as { [BUFFERED_ITEMS]?: BufferedItems<Item> })[BUFFERED_ITEMS];
