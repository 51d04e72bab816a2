// Makes a small program about traits from a seed: hierarchies, impls, associated types, where clauses and calls.

import { Random } from './random.ts';

interface Trait {
  readonly name: string;
  readonly hasParam: boolean;
  readonly hasAssoc: boolean;
  readonly supertrait: Trait | undefined;
  /** The self types of its impls, with `T` for the parameter. */
  readonly implementors: string[];
}

const LEAVES = ['u8', 'bool', 'Ant', 'Bee'];
const SHAPES = ['Cell<T>', 'Deck<T>', '(T,)', "&'static T"];

class Generator {
  private readonly lines = ['struct Ant;', 'struct Bee;', 'struct Cell<T>(T);', 'struct Deck<T>(T);'];
  private readonly traits: Trait[] = [];

  constructor(private readonly random: Random) {}

  program(): string {
    const { random } = this;
    for (const name of ['Red', 'Green', 'Blue'].slice(0, 2 + random.below(2))) this.trait(name);
    for (let index = 1 + random.below(2); index > 0; index--) this.caller(index);
    return `${this.lines.join('\n')}\nfn main() {}\n`;
  }

  private type(params: readonly string[], depth = 2): string {
    const { random } = this;
    if (depth > 0 && random.chance(35)) return random.pick(SHAPES).replace('T', this.type(params, depth - 1));
    return random.pick(params.length > 0 && random.chance(60) ? params : LEAVES);
  }

  private bound(trait: Trait, params: readonly string[], bindsAssoc = false): string {
    const args = trait.hasParam ? [this.random.chance(92) ? 'u8' : this.type(params, 1)] : [];
    if (trait.hasAssoc && bindsAssoc) args.push(`Out = ${this.random.chance(75) ? 'u8' : this.type(params, 1)}`);
    return args.length > 0 ? `${trait.name}<${args.join(', ')}>` : trait.name;
  }

  private trait(name: string): void {
    const { random, traits } = this;
    const supertrait = traits.length > 0 && random.chance(35) ? random.pick(traits) : undefined;
    const trait: Trait = {
      name,
      hasParam: random.chance(30),
      hasAssoc: !supertrait && random.chance(45),
      supertrait,
      implementors: [],
    };
    const parent = supertrait ? `: ${this.bound(supertrait, [])}` : '';
    const assocBound = traits.length > 0 && random.chance(15) ? `: ${this.bound(random.pick(traits), [])}` : '';
    this.lines.push(
      `trait ${name}${trait.hasParam ? '<P>' : ''}${parent} {${trait.hasAssoc ? ` type Out${assocBound}; ` : ''}}`,
    );
    traits.push(trait);
    const likely = supertrait && random.chance(85) ? supertrait.implementors : [...LEAVES, ...SHAPES];
    for (const selfTy of random.chance(5) ? ['T'] : likely.filter(() => random.chance(90))) this.impl(trait, selfTy);
  }

  private impl(trait: Trait, selfTy: string): void {
    const { random } = this;
    const params = /\bT\b/.test(selfTy) ? ['T'] : [];
    const condition = random.chance(70) && selfTy !== 'T' ? trait : random.pick(this.traits);
    const generics = params.length === 0 ? '' : random.chance(75) ? `<T: ${this.bound(condition, [])}>` : '<T>';
    const forwards = generics.includes(':') && condition.hasAssoc && random.chance(50);
    const value = forwards ? 'T::Out' : random.chance(60) ? 'u8' : this.type(params, 1).replace("&'static T", 'T');
    trait.implementors.push(selfTy);
    this.lines.push(
      `impl${generics} ${this.bound(trait, [])} for ${selfTy} {${trait.hasAssoc ? ` type Out = ${value}; ` : ''}}`,
    );
  }

  /** A function that needs a bound, and one that calls it under assumptions of its own. */
  private caller(index: number): void {
    const { random } = this;
    const needed = random.pick(this.traits);
    const bound = random.chance(10)
      ? random.pick(['Copy', 'Send', 'Sized'])
      : this.bound(needed, [], random.chance(40));
    const assumed = random.chance(80) ? needed : random.pick(this.traits);
    const clauses = [`X: 'static + ${this.bound(assumed, [], random.chance(30))}`];
    const params = assumed.hasAssoc && random.chance(30) ? ['X', 'X::Out'] : ['X'];
    if (random.chance(30))
      clauses.push(`${random.pick([...params, 'Cell<X>'])}: ${this.bound(random.pick(this.traits), ['X'])}`);
    const argument = this.type(params);
    const call = random.chance(50)
      ? `need${index}(value)`
      : `need${index}::<${random.chance(90) ? argument : '_'}>(value)`;
    this.lines.push(`fn need${index}<N: ${bound}>(_: N) {}`, `fn call${index}<X>(value: ${argument})`, 'where');
    this.lines.push(...clauses.map((clause) => `    ${clause},`), '{', `    ${call};`, '}');
  }
}

export function generateProgram(seed: number): string {
  return new Generator(new Random(seed)).program();
}
