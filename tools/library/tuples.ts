// Spells out the impls that the documentation shows once for tuples of every length.

const LONGEST_TUPLE = 12;
const ELEMENT_NAMES = ['E', 'D', 'C', 'B', 'A', 'Z', 'Y', 'X', 'W', 'V', 'U', 'T'];

const tuple = (elements: readonly string[]): string => `(${elements.join(', ')}${elements.length === 1 ? ',' : ''})`;

function withLength(header: string, length: number): string {
  const names = ELEMENT_NAMES.slice(-length);
  const each = (spell: (name: string) => string): string => names.map(spell).join(', ');
  if (header.includes('[T; N]')) {
    return header.replace('; N]', `; ${length}]`).replace(/\(T₁.*?ₙ\)/, tuple(names.map(() => 'T')));
  }
  return header
    .replace(/^impl<T, ExtendT>/, `impl<${each((name) => `${name}, Extend${name}`)}>`)
    .replace(/^impl<T(: [\w:]+)?>(?= )/, (_, bound = '') => `impl<${each((name) => name + bound)}>`)
    .replace(/\((\w*)T₁.*?ₙ\)/g, (_, prefix: string) => tuple(names.map((name) => prefix + name)))
    .replace(
      /where ExtendT: (.*)<T>$/,
      (_, bounds: string) => `where ${each((name) => `Extend${name}: ${bounds}<${name}>`)}`,
    );
}

export function expandTuples(header: string): string[] {
  if (!header.includes('₁')) return [header];
  return Array.from({ length: LONGEST_TUPLE }, (_, index) => withLength(header, index + 1));
}
