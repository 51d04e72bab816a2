// Makes a small function from a seed: moves, borrows, reborrows, loops, matches and closures. Its types are always right.

import { Random } from './random.ts';

/** What every generated function may use. */
export const BODY_PRELUDE = `#![allow(dead_code)]
struct Pair { a: String, b: String, n: i32 }
struct Guard<'a>(&'a i32);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
struct View<'a> { m: &'a mut i32 }
impl Pair {
    fn new() -> Pair { Pair { a: text(), b: text(), n: 0 } }
    fn get(&self) -> &i32 { &self.n }
    fn get_mut(&mut self) -> &mut i32 { &mut self.n }
    fn set(&mut self, n: i32) { self.n = n }
}
fn text() -> String { String::new() }
fn flip() -> bool { true }
fn take<T>(_: T) {}
fn first<'a>(a: &'a i32, _: &i32) -> &'a i32 { a }
fn main() {}
`;

/** The places inside a value of each type, where `$` is the value. */
const PARTS = {
  i32: {},
  String: {},
  Pair: { '$.a': 'String', '$.b': 'String', '$.n': 'i32' },
  'Option<String>': {},
  'Box<String>': { '(*$)': 'String' },
  'Vec<i32>': { '$[0]': 'i32' },
  '[String; 2]': { '$[1]': 'String' },
  '(String, i32)': { '$.0': 'String', '$.1': 'i32' },
  '&i32': { '(*$)': 'i32' },
  '&mut i32': { '(*$)': 'i32' },
  '&Pair': { '(*$)': 'Pair' },
  '&mut Pair': { '(*$)': 'Pair' },
  '&mut Option<String>': { '(*$)': 'Option<String>' },
  "Guard<'_>": { '$.0': '&i32' },
  "View<'_>": { '$.m': '&mut i32' },
} as const;

type Type = keyof typeof PARTS;
const TYPES = Object.keys(PARTS) as Type[];

/** The expressions that make a value: `«T»` stands for a value of a type, and `‹T›` for a place. */
const MAKERS: Readonly<Record<Type, readonly string[]>> = {
  i32: ['1', '«i32» + 1', '‹Vec<i32>›.len() as i32'],
  String: ['text()', '‹String›.clone()'],
  Pair: ['Pair::new()', 'Pair { a: «String», ..‹Pair› }'],
  'Option<String>': ['None::<String>', 'Some(«String»)', '‹Option<String>›.take()'],
  'Box<String>': ['Box::new(«String»)'],
  'Vec<i32>': ['vec![«i32»]'],
  '[String; 2]': ['[«String», text()]'],
  '(String, i32)': ['(«String», «i32»)'],
  '&i32': ['&‹i32›', '‹Pair›.get()', 'first(«&i32», &‹i32›)'],
  '&mut i32': ['&mut ‹i32›', '‹Pair›.get_mut()'],
  '&Pair': ['&‹Pair›'],
  '&mut Pair': ['&mut ‹Pair›'],
  '&mut Option<String>': ['&mut ‹Option<String>›'],
  "Guard<'_>": ['Guard(«&i32»)'],
  "View<'_>": ['View { m: «&mut i32» }'],
};

const EFFECTS = ['‹i32› += 1;', '‹Pair›.set(«i32»);', '‹Vec<i32>›.push(«i32»);', 'take((«&mut i32», «&i32»));'];

/** Patterns for a place of a type, each with the type of the variable `$` that it binds. */
const PATTERNS: readonly (readonly [scrutinee: Type, pattern: string, bound: Type])[] = [
  ['Option<String>', 'Some($)', 'String'],
  ['Pair', 'Pair { a: $, n: 1, .. }', 'String'],
  ['Pair', 'Pair { n: ref $ @ 1, .. }', '&i32'],
  ['Pair', 'Pair { a: $, n: 1, .. } | Pair { b: $, n: 2, .. }', 'String'],
  ['(String, i32)', '(_, ref mut $ @ 1..=5)', '&mut i32'],
  ['(String, i32)', '($, 0)', 'String'],
  ['i32', '$ @ 1', 'i32'],
];

interface Place {
  readonly text: string;
  readonly type: Type;
}

function placesIn(place: Place): Place[] {
  const parts: [string, Type][] = Object.entries(PARTS[place.type]);
  return [place, ...parts.flatMap(([shape, type]) => placesIn({ text: shape.replace('$', place.text), type }))];
}

const withoutParens = (text: string): string => text.replace(/^\((\*.*)\)$/, '$1');
const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

class Generator {
  private variables: Place[] = [];
  private closures: string[] = [];
  private names = 0;
  private isInLoop = false;

  constructor(private readonly random: Random) {}

  fn(name: string): string {
    const { random } = this;
    const params = Array.from({ length: random.below(3) }, () => {
      const type = random.pick(TYPES);
      return `${this.declare(type)}: ${type.replace("'_", "'a").replace('&', random.pick(['&', "&'a "]))}`;
    });
    const lines = [...this.letStatement(0), ...this.statements(1 + random.below(3), 2)];
    const output = random.chance(15) ? random.pick<Type>(['&i32', '&mut i32', 'String']) : undefined;
    if (output) lines.push(this.value(output));
    const arrow = output ? ` -> ${output.replace('&', "&'a ")}` : '';
    return [`fn ${name}<'a>(${params.join(', ')})${arrow} {`, ...indented(lines), '}\n'].join('\n');
  }

  private declare(type: Type): string {
    const text = `v${this.names++}`;
    this.variables.push({ text, type });
    return this.random.chance(85) ? `mut ${text}` : text;
  }

  private places(type?: Type): Place[] {
    return this.variables.flatMap(placesIn).filter((place) => !type || place.type === type);
  }

  /** A temporary, where no variable has a place of the type. */
  private place(type: Type): string {
    const places = this.places(type);
    if (places.length > 0) return this.random.pick(places).text;
    return this.fill(MAKERS[type][0], 0);
  }

  private value(type: Type, depth = 2): string {
    const { random } = this;
    const places = this.places(type);
    if (places.length > 0 && random.chance(30)) return withoutParens(random.pick(places).text);
    return this.fill(depth > 0 ? random.pick(MAKERS[type]) : MAKERS[type][0], depth - 1);
  }

  private fill(template: string, depth = 1): string {
    return template.replace(/«(.*?)»|‹(.*?)›/g, (_, value: Type | undefined, place: Type) =>
      value ? this.value(value, depth) : this.place(place),
    );
  }

  private statements(count: number, depth: number): string[] {
    return Array.from({ length: count }, () => this.statement(depth)).flat();
  }

  /** The lines between braces. `bound` is a variable of the pattern before them. */
  private block(depth: number, bound?: Place): string[] {
    const { variables, closures } = this;
    this.variables = bound ? [...variables, bound] : [...variables];
    this.closures = [...closures];
    const lines = this.statements(1 + this.random.below(2), depth - 1);
    this.variables = variables;
    this.closures = closures;
    return indented(lines);
  }

  private statement(depth: number): string[] {
    const { random } = this;
    const kind = random.below(depth > 0 ? 20 : 13);
    if (kind < 4) return this.letStatement(depth);
    if (kind < 13) return [this.simpleStatement()];
    if (kind < 15)
      return [
        'if flip() {',
        ...this.block(depth),
        ...(random.chance(40) ? ['} else {', ...this.block(depth)] : []),
        '}',
      ];
    if (kind < 16) return this.loop(depth);
    return kind < 18 ? this.match(depth) : this.closure(depth);
  }

  private letStatement(depth: number): string[] {
    const { random } = this;
    const type = random.pick(TYPES);
    const value = this.value(type);
    if (depth > 0 && random.chance(12)) {
      const declared = this.declare(type);
      const assignment = `${declared.replace('mut ', '')} = ${value};`;
      return [`let ${declared}: ${type};`, random.chance(50) ? assignment : `if flip() { ${assignment} }`];
    }
    return [`let ${this.declare(type)}${random.chance(15) ? `: ${type}` : ''} = ${value};`];
  }

  private simpleStatement(): string {
    const { random } = this;
    const { text, type } = random.pick(this.places());
    const kind = random.below(12);
    if (kind < 1 && this.isInLoop) return `if flip() { ${random.pick(['break', 'continue'])}; }`;
    if (kind < 4 && this.closures.length > 0) return `${random.pick(this.closures)}();`;
    if (kind < 6) return `take(&${random.chance(35) ? 'mut ' : ''}${text});`;
    if (kind < 8) return `take(${withoutParens(text)});`;
    if (kind < 11) return `${withoutParens(text)} = ${this.value(type)};`;
    return this.places('i32').length > 0 ? this.fill(random.pick(EFFECTS)) : `let _ = ${withoutParens(text)};`;
  }

  private within(isInLoop: boolean, depth: number): string[] {
    const outer = this.isInLoop;
    this.isInLoop = isInLoop;
    const lines = this.block(depth);
    this.isInLoop = outer;
    return lines;
  }

  private loop(depth: number): string[] {
    const head = this.fill(this.random.pick(['while flip()', 'for _ in 0..2', 'for _ in &‹Vec<i32>›']));
    return [`${head} {`, ...this.within(true, depth), '}'];
  }

  private closure(depth: number): string[] {
    const name = `c${this.names++}`;
    const lines = [
      `let mut ${name} = ${this.random.chance(30) ? 'move ' : ''}|| {`,
      ...this.within(false, depth),
      '};',
    ];
    this.closures.push(name);
    return lines;
  }

  private match(depth: number): string[] {
    const { random } = this;
    const matchable = PATTERNS.filter(([type]) => this.places(type).length > 0);
    const [type, shape, boundType] = random.pick(matchable.length > 0 ? matchable : PATTERNS);
    const bound = { text: `v${this.names++}`, type: boundType };
    const scrutinee = withoutParens(this.place(type));
    const pattern = shape.replaceAll('$', bound.text);
    if (random.chance(40)) return [`if let ${pattern} = ${scrutinee} {`, ...this.block(depth, bound), '}'];
    const guard = random.chance(40)
      ? [`${pattern} if {`, ...this.block(0, bound), '    flip()', '} => {']
      : [`${pattern} => {`];
    const arms = [...guard, ...this.block(depth, bound), '}', '_ => {', ...this.block(depth), '}'];
    return [`match ${scrutinee} {`, ...indented(arms), '}'];
  }
}

export const generateBody = (seed: number): string => new Generator(new Random(seed)).fn(`seed_${seed}`);
