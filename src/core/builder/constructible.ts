/** Lets a `function` that returns an object stand in for a class on the right of `instanceof`. */
export const constructible = <Constructor>(
  create: (...args: never[]) => object,
  isInstance: (value: unknown) => boolean,
): Constructor =>
  Object.defineProperty(create, Symbol.hasInstance, { value: isInstance }) as Constructor;
