// A bounded cache that makes `F.a.b === F.a.b`. Recently used paths are kept in two generations.
// The first paths of a program are also held weakly, so that those it keeps a reference to stay
// identical.
//
// Weak references alone would not bound memory, since their targets stay alive until the current
// task ends.

/** More than the depth limit, so that a whole path always fits. */
const CAPACITY = 2_048;

let recent = new Map<string, object>();
let previous = new Map<string, object>();
const earliest = new Map<string, WeakRef<object>>();

export function remember<Value extends object>(id: string, create: () => Value): Value {
  let value = recent.get(id);
  if (!value) {
    value = previous.get(id) ?? earliest.get(id)?.deref() ?? create();
    // Some edge runtimes have no weak references.
    if (typeof WeakRef === 'function' && (earliest.size < CAPACITY || earliest.has(id))) {
      earliest.set(id, new WeakRef(value));
    }
    if (recent.set(id, value).size > CAPACITY) {
      previous = recent;
      recent = new Map();
    }
  }
  return value as Value;
}
