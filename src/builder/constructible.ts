/** Lets a factory stand in for a class: it works with `new` and on the right of `instanceof`. */
export function constructible<Constructor>(
  name: string,
  create: (...args: never[]) => object,
  isInstance: (value: unknown) => boolean,
): Constructor {
  function construct(...args: never[]): object {
    return create(...args);
  }
  return Object.defineProperties(construct, {
    name: { value: name },
    [Symbol.hasInstance]: { value: isInstance },
  }) as Constructor;
}
