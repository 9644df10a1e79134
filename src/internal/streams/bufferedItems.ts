/** Registered, so that one build's sequence knows the readers of the other. */
export const AT_HAND: unique symbol = Symbol.for('anyfield.atHand');

/** The items that an async iterator has ready. Taking one here spares a promise, which costs as much as reading a short row. */
export interface AtHand<Item> {
  has(): boolean;
  take(): Item;
}

export const atHandOf = <Item>(iterator: AsyncIterator<Item>): AtHand<Item> | undefined =>
  (iterator as { [AT_HAND]?: AtHand<Item> })[AT_HAND];
