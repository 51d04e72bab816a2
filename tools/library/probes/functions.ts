// Asks rustc for the attributes of functions, types and traits that their pages do not show.

import { type Item, MACRO_KINDS, type Model } from '../model.ts';
import { type Declaration, withoutArtifacts } from '../pages.ts';
import { angled, applied, type Generics, parseSignature, splitOutside, substitute, takeList } from '../signature.ts';
import { typeOf } from './fields.ts';
import { type Answer, ask, type Batch, enableFeatures, errorsIn, findIn, probeFn } from './rustc.ts';
import { publicAdt } from './types.ts';

export interface Callable {
  readonly declaration: Declaration;
  /** Its own generics, after those of its impl or trait. */
  readonly generics: Generics;
  /** Its path, with all generic arguments. */
  readonly callee: string;
  /** For a method, what follows the dot. */
  readonly method: string;
  readonly selfType: string | undefined;
  readonly hasSelf: boolean;
  readonly inputs: readonly string[];
  readonly output: string;
}

interface Owner extends Generics {
  readonly prefix: string;
  readonly selfType: string | undefined;
}

function inputType(input: string): string {
  const shorthand = /^(&(?:'\w+ )?(?:mut )?)?(?:mut )?self$/.exec(input);
  return shorthand ? `${shorthand[1] ?? ''}Self` : splitOutside(input, ': ').slice(1).join(': ');
}

function callable(model: Model, declaration: Declaration, owner: Owner): Callable[] {
  const text = model.linked(withoutArtifacts(declaration.text));
  if (text === undefined || !/\bfn \w/.test(text)) return [];
  const withSelf = (part: string): string =>
    owner.selfType ? substitute(part.replace(/(?<![\w:])Self::/g, '<Self>::'), 'Self', owner.selfType) : part;
  const signature = parseSignature(owner.selfType === 'This' ? substitute(text, 'Self', 'This') : text);
  const [inputs, output] = takeList(signature.rest, '(');
  const explicit = signature.params.filter(({ kind }) => kind !== 'lifetime').map(({ name }) => name);
  const method = signature.name + (explicit.length > 0 ? `::${angled(explicit)}` : '');
  const params = signature.params.map((param) => ({ ...param, declared: withSelf(param.declared) }));
  const predicates = signature.predicates.map(withSelf);
  return [
    {
      declaration,
      generics: { params: [...owner.params, ...params], predicates: [...owner.predicates, ...predicates] },
      callee: `${owner.prefix}::${method}`,
      method,
      selfType: owner.selfType,
      hasSelf: /\bself\b/.test(inputs[0] ?? ''),
      inputs: inputs.map((input) => withSelf(inputType(input))),
      output: withSelf(output.replace(/^ -> /, '')).replace(
        'This::Item::Residual',
        '<This::Item as core::ops::Try>::Residual',
      ),
    },
  ];
}

function traitOwner(model: Model, item: Item): Owner | undefined {
  const text = item.kind === 'trait' && model.linked(item.page.text.replace(/,? *\{.*/, ''));
  if (!text) return undefined;
  const signature = parseSignature(substitute(text, 'Self', 'This'));
  const trait = applied(item.path, signature);
  const self = { kind: 'type', name: 'This', declared: `This: ${trait}` } as const;
  const params = [...signature.params, self];
  return { params, predicates: signature.predicates, prefix: `<This as ${trait}>`, selfType: 'This' };
}

/** The free functions, the methods of traits and the inherent methods. */
export function callablesOf(model: Model): Callable[] {
  const ofItems = model.items().flatMap((item) => {
    const prefix = item.path.replace(/::\w+$/, '');
    if (item.kind === 'fn')
      return callable(model, item.page, { params: [], predicates: [], prefix, selfType: undefined });
    const owner = traitOwner(model, item);
    return owner ? item.page.members.flatMap((member) => callable(model, member, owner)) : [];
  });
  const ofImpls = model.modules().flatMap(({ impls }) =>
    impls.flatMap((impl) => {
      const text = model.linked(impl.text);
      if (text === undefined || / for (?!<)/.test(text)) return [];
      const signature = parseSignature(text);
      const selfType = signature.rest.startsWith('dyn ') ? `(${signature.rest})` : signature.rest;
      const predicates = signature.predicates.map((predicate) => substitute(predicate, 'Self', selfType));
      const owner = { params: signature.params, predicates, prefix: `<${selfType}>`, selfType };
      return impl.members.flatMap((member) => callable(model, member, owner));
    }),
  );
  // The intrinsics of a processor have no attribute that their pages do not show.
  return [...ofItems, ...ofImpls].filter(({ declaration }) => declaration.targetFeatures === undefined);
}

const argumentsOf = ({ inputs }: Callable, from = 0): string =>
  inputs
    .map((_, index) => `a${index}`)
    .slice(from)
    .join();

/** The function takes what the callee takes, and its `Self` and result for the bounds that these imply. */
function caller(of: Callable, body: string, extra = ''): string {
  const inputs = of.inputs.map((type, index) => `a${index}: ${type},`).join(' ');
  const mentioned = [of.selfType ?? '', of.output].filter((type) => type !== '' && !/\bimpl /.test(type));
  const implied = mentioned.map((type) => `_: core::marker::PhantomData<${type}>,`).join(' ');
  return `unsafe ${probeFn(of.generics, `${inputs} ${implied} ${extra}`, `unsafe { ${body} }`)}`;
}

export const discardingCall = (of: Callable): string => caller(of, `${of.callee}(${argumentsOf(of)});`);

/** Lints run only where nothing is wrong, so probes with errors are dropped until none is left. */
export function askForLints(probes: readonly string[], batch: Batch): (Answer[] | undefined)[] {
  const answers = ask(probes, batch);
  const isWrong = answers.map((found) => errorsIn(found).length > 0);
  if (!isWrong.includes(true)) return answers;
  const rest = askForLints(
    probes.map((probe, index) => (isWrong[index] ? '' : probe)),
    batch,
  );
  return rest.map((found, index) => (isWrong[index] ? undefined : found));
}

export interface ProbedAttributes {
  readonly attrs: string[];
  /** What `#[deprecated]` offers in the item's place. */
  replacement?: string;
  /** What `#[unstable]` gives as its reason. */
  reason?: string;
  /** The feature without which a `const fn` cannot be called in constants. */
  constFeature?: string;
}

type Found = (declaration: Declaration) => ProbedAttributes;

function mustUse(answers: readonly Answer[] | undefined, subject: RegExp): string[] {
  const lint = answers?.find(({ code, message }) => code === 'unused_must_use' && subject.test(message));
  if (!lint) return [];
  const note = lint.notes.find(({ message }) => !/^(use `let _|the lint level|`#\[warn)/.test(message));
  return [note ? `must_use = ${JSON.stringify(note.message)}` : 'must_use'];
}

function allSized({ params, predicates }: Generics): Generics {
  const sized = params.filter(({ kind }) => kind === 'type').map(({ name }) => `${name}: Sized`);
  return { params, predicates: [...predicates, ...sized] };
}

/** A value of each public type, dropped at once. */
export function discardedValues(model: Model): [Declaration, string][] {
  return model.items().flatMap((item): [Declaration, string][] => {
    const adt = publicAdt(model, item);
    if (!adt) return [];
    return [[item.page, probeFn(allSized(adt.generics), `make: fn() -> ${typeOf(adt)}`, 'make();')]];
  });
}

function probeMustUse(model: Model, callables: readonly Callable[], found: Found): void {
  const values = discardedValues(model);
  const probes = [...callables.map(discardingCall), ...values.map(([, probe]) => probe)];
  const answers = askForLints(probes, { lints: ['unused_must_use', 'deprecated'] });
  callables.forEach(({ declaration, method }, index) => {
    found(declaration).attrs.push(...mustUse(answers[index], /^unused return value/));
    const notices = answers[index]?.filter(({ message }) => /^use of deprecated [\w ]*(function|method)/.test(message));
    const replacement = notices?.[0]?.notes.find((note) => note.replacement !== undefined)?.replacement;
    if (replacement && replacement !== method) found(declaration).replacement = replacement;
  });
  values.forEach(([declaration], index) => {
    found(declaration).attrs.push(...mustUse(answers[callables.length + index], /^unused `/));
  });
}

const ANY_VALUE = 'struct Any<T>(T); impl<T> Any<T> { const VALUE: T = panic!(); }';

interface LintMark {
  readonly attr: string;
  readonly lint: string;
  readonly probe: (of: Callable) => string | undefined;
}

const returnsPointer = ({ output }: Callable): boolean => output.startsWith('*');
const borrowsSelf = (of: Callable): boolean => of.hasSelf && of.inputs[0].startsWith('&');

/** The attributes whose only effect is that a lint fires on a call. */
const LINT_MARKS: readonly LintMark[] = [
  {
    attr: 'rustc_no_implicit_autorefs',
    lint: 'dangerous_implicit_autorefs',
    probe: (of) =>
      borrowsSelf(of)
        ? caller(of, `(*raw).${of.method}(${argumentsOf(of, 1)});`, `raw: *mut ${of.selfType}`)
        : undefined,
  },
  {
    attr: 'rustc_as_ptr',
    lint: 'dangling_pointers_from_temporaries',
    probe: (of) =>
      returnsPointer(of) && borrowsSelf(of)
        ? caller(of, `let raw = make().${of.method}(${argumentsOf(of, 1)});`, `make: fn() -> Box<${of.selfType}>`)
        : undefined,
  },
  {
    attr: 'rustc_never_returns_null_ptr',
    lint: 'useless_ptr_null_checks',
    probe: (of) => (returnsPointer(of) ? caller(of, `${of.callee}(${argumentsOf(of)}).is_null();`) : undefined),
  },
  {
    attr: 'rustc_should_not_be_called_on_const_items',
    lint: 'const_item_interior_mutations',
    probe: (of) =>
      borrowsSelf(of)
        ? caller(
            { ...of, generics: allSized(of.generics) },
            `Any::<${of.selfType}>::VALUE.${of.method}(${argumentsOf(of, 1)});`,
          )
        : undefined,
  },
];

function probeLintMarks(callables: readonly Callable[], found: Found): void {
  const cases = LINT_MARKS.flatMap((mark) =>
    callables.flatMap((of) => [mark.probe(of) ?? []].flat().map((probe) => ({ mark, of, probe }))),
  );
  const answers = askForLints(
    cases.map(({ probe }) => probe),
    { lints: LINT_MARKS.map(({ lint }) => lint), prelude: ANY_VALUE },
  );
  cases.forEach(({ mark, of }, index) => {
    if (answers[index]?.some(({ code }) => code === mark.lint)) found(of.declaration).attrs.push(mark.attr);
  });
}

const isConst = ({ text, constness }: Declaration): boolean =>
  constness !== undefined || /^[\w ]*\bconst (unsafe )?fn /.test(text);

/** The result is borrowed for longer than a temporary lives, which only a promoted one allows. */
function promotingCall(of: Callable): string {
  const types = of.generics.params.filter(({ kind }) => kind === 'type');
  const predicates = [...of.generics.predicates, ...types.map(({ name }) => `${name}: Copy + core::marker::Freeze`)];
  const args = of.inputs.map((type) => `Any::<${type}>::VALUE`);
  const body = `let kept; { kept = &${of.callee}(${args}); } let used = kept;`;
  // An `unsafe` block around the call alone would make its result a temporary of its own.
  return probeFn({ ...of.generics, predicates }, '', `unsafe { ${body} }`);
}

/** What follows a call that diverges is not checked, and some intrinsics crash rustc when given constants. */
const mayBePromoted = ({ declaration, output, callee }: Callable): boolean =>
  isConst(declaration) && output !== '!' && !callee.startsWith('core::intrinsics::');

function probePromotion(callables: readonly Callable[], found: Found): void {
  const candidates = callables.filter(mayBePromoted);
  ask(candidates.map(promotingCall), { prelude: ANY_VALUE }).forEach((answers, index) => {
    if (errorsIn(answers).length === 0) found(candidates[index].declaration).attrs.push('rustc_promotable');
  });
}

const isUnstable = ({ attrs }: Declaration): boolean => attrs.some((attr) => attr.startsWith('#[unstable'));

/** Without features, rustc says why an item is unstable, and which feature makes it `const`. */
function probeStability(model: Model, callables: readonly Callable[], found: Found): void {
  const calls = callables.filter(({ declaration }) => isUnstable(declaration) || declaration.constness?.feature === '');
  const items = model.items().filter(({ kind, page }) => kind !== 'fn' && !MACRO_KINDS.has(kind) && isUnstable(page));
  const probes = [...calls.map((of) => `const ${discardingCall(of)}`), ...items.map(({ path }) => `use ${path} as _;`)];
  const declarations = [...calls.map(({ declaration }) => declaration), ...items.map(({ page }) => page)];
  ask(probes, { withoutFeatures: true }).forEach((answers, index) => {
    const declaration = declarations[index];
    const feature = /feature = "(\w+)"/.exec(declaration.attrs.join())?.[1];
    found(declaration).reason = findIn(
      answers,
      new RegExp(`^use of unstable library feature \`${feature}\`: (.*)`, 's'),
    );
    const asConst = answers.filter(({ message }) => /is not yet stable as a const (fn|intrinsic)/.test(message));
    const constFeature = findIn(asConst, /^add `#!\[feature\((\w+)\)\]`/);
    if (constFeature !== feature) found(declaration).constFeature = constFeature;
  });
}

/** This spares the batches a second run. */
export function enableDocumentedFeatures(model: Model): void {
  const members = [...model.items().map(({ page }) => page), ...model.modules().flatMap(({ impls }) => impls)];
  const declarations = members.flatMap((owner) => [owner, ...owner.members]);
  enableFeatures(declarations.flatMap(({ attrs }) => /feature = "(\w+)"/.exec(attrs.join())?.[1] ?? []));
}

export function probeAttributes(model: Model): Map<Declaration, ProbedAttributes> {
  const all = new Map<Declaration, ProbedAttributes>();
  const found: Found = (declaration) => {
    const known = all.get(declaration) ?? { attrs: [] };
    all.set(declaration, known);
    return known;
  };
  const callables = callablesOf(model);
  probeMustUse(model, callables, found);
  probeLintMarks(callables, found);
  probePromotion(callables, found);
  probeStability(model, callables, found);
  return all;
}
