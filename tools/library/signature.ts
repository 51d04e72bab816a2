// Takes apart the text of a Rust signature, as the documentation and rustc's messages print it.

/** The offsets of the characters that no bracket encloses. Outermost brackets count among them. */
function outerOffsets(text: string): number[] {
  const offsets: number[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const isArrow = text[at] === '>' && text[at - 1] === '-';
    if ('>)]}'.includes(text[at]) && !isArrow) depth--;
    if (depth === 0) offsets.push(at);
    if ('<([{'.includes(text[at])) depth++;
  }
  return offsets;
}

/** Splits at each separator that no bracket encloses. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const at of outerOffsets(text)) {
    if (at < start || !text.startsWith(separator, at)) continue;
    parts.push(text.slice(start, at));
    start = at + separator.length;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter((part) => part !== '');
}

/** The list in the brackets that the text begins with, if they are `open`, and the text after it. */
export function takeList(text: string, open: '<' | '('): [list: string[], rest: string] {
  if (!text.startsWith(open)) return [[], text];
  const close = outerOffsets(text)[1];
  return [splitOutside(text.slice(1, close), ','), text.slice(close + 1)];
}

export interface Param {
  readonly kind: 'lifetime' | 'type' | 'const';
  readonly name: string;
  /** Without its default. */
  readonly declared: string;
}

export interface Generics {
  readonly params: readonly Param[];
  readonly predicates: readonly string[];
}

export function parseParam(text: string): Param {
  const [declared] = splitOutside(`${text} `, ' = ');
  const name = /^(?:const )?('?\w+)/.exec(declared)?.[1] ?? '';
  if (name.startsWith("'")) return { kind: 'lifetime', name, declared };
  return { kind: declared.startsWith('const ') ? 'const' : 'type', name, declared };
}

export interface Signature extends Generics {
  readonly name: string;
  /** What stands between the parameters and the `where` clause: fields, supertraits, an impl's type, or `(..) -> T`. */
  readonly rest: string;
}

export function parseSignature(text: string): Signature {
  const head = /\b(?:impl\b|(?:fn|struct|union|enum|trait) (\w+))/.exec(text);
  if (!head) throw new Error(`no signature in \`${text}\``);
  const [params, after] = takeList(text.slice(head.index + head[0].length), '<');
  const [beforeBody] = splitOutside(`.${after}`, '{');
  const [rest, where = ''] = splitOutside(beforeBody.replace(/[ ,;]+$/, ''), ' where ');
  return {
    name: head[1] ?? '',
    params: params.map(parseParam),
    predicates: splitOutside(where, ','),
    rest: rest.slice(1).trim(),
  };
}

export const angled = (list: readonly string[]): string => (list.length === 0 ? '' : `<${list.join(', ')}>`);

export const applied = (path: string, { params }: Generics): string => path + angled(params.map(({ name }) => name));

export const whereClause = (predicates: readonly string[]): string =>
  predicates.length === 0 ? '' : ` where ${predicates.join(', ')}`;

/** Replaces a parameter's name, but not a path segment or an associated type that is spelled alike. */
export const substitute = (text: string, name: string, by: string): string =>
  text.replace(new RegExp(`(?<![\\w']|::)${name}\\b(?! = )`, 'g'), () => by);
