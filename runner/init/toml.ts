// Writes values as a person would in `gilt.toml`, where a serializer would spread each table over lines of its own.

export function tomlString(text: string): string {
  const quoted = JSON.stringify(text);
  return quoted.replaceAll('\\"', '"') === `"${text}"` && /^[^']*"[^']*$/.test(text) ? `'${text}'` : quoted;
}

export const tomlKey = (key: string): string => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key));

export function inlineTable(table: object): string {
  const pairs = Object.entries(table).map(([key, value]) => `${tomlKey(key)} = ${tomlString(value)}`);
  return `{ ${pairs.join(', ')} }`;
}
