// Broken invariants of the front end. The driver turns them into exit status 101.

export function bug(message: string): never {
  throw new Error(message);
}

/** Returns a value that an invariant says is present. */
export function present<T>(value: T | undefined, what: string): T {
  return value === undefined ? bug(`missing ${what}`) : value;
}
