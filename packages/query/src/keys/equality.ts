type Container = Record<string, unknown>;

/** Arrays and plain objects stand for C#'s tuples and anonymous types. Instances of classes keep their identity. */
function isContainer(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype || Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype)
  );
}

export function comparesByValue(value: unknown): boolean {
  return typeof value === 'object' && (value instanceof Date || isContainer(value));
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b) || (a instanceof Date && b instanceof Date && isSame(+a, +b));
}

/** Equality by value, to any depth and through cycles. NaN equals itself, and the order of properties is ignored. */
export function areEqual(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object') return isSame(one, other);
  const pending = [one, other];
  let compared: Map<unknown, Set<unknown>> | undefined;
  for (let steps = 0; pending.length > 0; steps++) {
    const b = pending.pop();
    const a = pending.pop();
    if (isSame(a, b)) continue;
    if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    // Only a large key can be a cycle that is going round, so small ones pay nothing for this.
    if (steps > 100) {
      const partners = (compared ??= new Map<unknown, Set<unknown>>()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      compared.set(a, partners.add(b));
    }
    if (Array.isArray(a)) {
      if (a.length !== b.length) return false;
      for (let index = 0; index < a.length; index++) pending.push(a[index], b[index]);
    } else {
      const names = Object.keys(a);
      if (names.length !== Object.keys(b).length) return false;
      for (const name of names) {
        if (!Object.hasOwn(b, name)) return false;
        pending.push(a[name], b[name]);
      }
    }
  }
  return true;
}

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/**
 * `numberOf` numbers whatever has no parts. Each container shares `budget` among its parts, which bounds the work on
 * cycles and does not depend on the order of properties.
 */
export function hashOf(value: unknown, numberOf: (leaf: unknown) => number, budget = 2000): number {
  if (typeof value === 'number' && (value | 0) === value) return value | 0;
  if (value instanceof Date) return numberOf(+value);
  if (!isContainer(value)) return numberOf(value);
  let hash = 1;
  if (budget < 1) return hash;
  if (Array.isArray(value)) {
    const share = (budget - 4) / value.length;
    for (const part of value) hash = mix(hash, hashOf(part, numberOf, share));
  } else {
    const names = Object.keys(value);
    const share = (budget - 4) / names.length;
    for (const name of names)
      hash = (hash + mix(mix(1, numberOf(name)), hashOf(value[name], numberOf, share))) | 0;
  }
  return hash;
}
